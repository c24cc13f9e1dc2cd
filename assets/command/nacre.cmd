@echo off
rem The nacre command of the Windows packages. It runs on the Node.js that is inside the app.
setlocal
set ELECTRON_RUN_AS_NODE=1
"%~dp0..\..\Nacre.exe" "%~dp0..\app\dist\nacre.cjs" %*
