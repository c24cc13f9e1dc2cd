; Lists Nacre under "Open with" for shell scripts, without taking the place of the program that opens them now.
!macro eachExtension action
  !insertmacro ${action} sh
  !insertmacro ${action} bash
  !insertmacro ${action} ksh
  !insertmacro ${action} zsh
!macroend

!macro offerNacre extension
  WriteRegStr SHELL_CONTEXT "Software\Classes\.${extension}\OpenWithProgids" "Nacre.Script" ""
!macroend

!macro withdrawNacre extension
  DeleteRegValue SHELL_CONTEXT "Software\Classes\.${extension}\OpenWithProgids" "Nacre.Script"
!macroend

!macro customInstall
  WriteRegStr SHELL_CONTEXT "Software\Classes\Nacre.Script" "" "Shell script"
  WriteRegStr SHELL_CONTEXT "Software\Classes\Nacre.Script\shell\open\command" "" '"$INSTDIR\${APP_EXECUTABLE_FILENAME}" "%1"'
  !insertmacro eachExtension offerNacre
!macroend

!macro customUnInstall
  DeleteRegKey SHELL_CONTEXT "Software\Classes\Nacre.Script"
  !insertmacro eachExtension withdrawNacre
!macroend
