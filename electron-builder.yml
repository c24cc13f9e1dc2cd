appId: app.nacre.explorer
productName: Nacre
copyright: Copyright © The Nacre project
artifactName: nacre-${version}-${os}-${arch}.${ext}
publish: null
directories:
  output: release
  buildResources: assets
icon: assets/icon/icon.png

# Engines are plain Node.js processes in a sandbox, and the native modules are loaded from real files.
asar: false
# Both native modules come prebuilt for every target.
npmRebuild: false
electronFuses:
  runAsNode: true
  enableNodeOptionsEnvironmentVariable: false
electronLanguages: [en, en-US]

files:
  - dist/**
  - LICENSE
  - '!node_modules/node-pty/{deps,src,scripts,third_party}/**'
  - '!node_modules/koffi/{doc,vendor}/**'
  - '!**/*.{map,pdb}'
extraResources:
  - from: assets/command
    to: bin

fileAssociations:
  - ext: nacre
    name: Nacre exploration
    mimeType: application/x-nacre
    role: Editor

mac:
  category: public.app-category.developer-tools
  target:
    - { target: dmg, arch: [arm64, x64] }
    - { target: zip, arch: [arm64, x64] }
  # Without a certificate: a signature of its own, which Apple silicon needs to start it at all.
  identity: '-'
  hardenedRuntime: false
  fileAssociations:
    - { ext: [sh, bash, ksh, zsh], name: Shell script, role: Editor, rank: Alternate }

win:
  target: [nsis, portable]
nsis:
  artifactName: nacre-${version}-setup.${ext}
  include: assets/installer.nsh
portable:
  artifactName: nacre-${version}-portable.${ext}

linux:
  executableName: nacre
  category: Development
  maintainer: The Nacre project
  synopsis: Shell script explorer
  target: [AppImage, deb]
  mimeTypes: [application/x-shellscript, text/x-shellscript]
deb:
  recommends: [bubblewrap]
