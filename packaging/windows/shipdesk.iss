; Inno Setup 6.3 or later makes dist\ShipDesk-VERSION-setup.exe from the bundle. This recipe is untried.
;   python packaging\run.py bundle
;   iscc /DVersion=VERSION packaging\windows\shipdesk.iss

#ifndef Version
  #error Give the version that "shipdesk-cli --version" prints, as /DVersion=VERSION
#endif

[Setup]
AppId=ShipDesk
AppName=ShipDesk
AppVersion={#Version}
SourceDir=..\..\dist
OutputDir=.
OutputBaseFilename=ShipDesk-{#Version}-setup
DefaultDirName={autopf}\ShipDesk
DisableProgramGroupPage=yes
PrivilegesRequired=lowest
PrivilegesRequiredOverridesAllowed=dialog
ArchitecturesAllowed=x64compatible
ArchitecturesInstallIn64BitMode=x64compatible
ChangesAssociations=yes
SetupIconFile=ShipDesk\shipdesk.ico
UninstallDisplayIcon={app}\ShipDesk.exe

[InstallDelete]
; An older version's libraries must not mix with these.
Type: filesandordirs; Name: "{app}\_internal"

[Files]
Source: "ShipDesk\*"; DestDir: "{app}"; Flags: ignoreversion recursesubdirs

[Icons]
Name: "{autoprograms}\ShipDesk"; Filename: "{app}\ShipDesk.exe"

[Registry]
Root: HKA; Subkey: "Software\Classes\.shipdesk"; ValueType: string; ValueData: "ShipDesk.Project"; Flags: uninsdeletevalue uninsdeletekeyifempty
Root: HKA; Subkey: "Software\Classes\ShipDesk.Project"; ValueType: string; ValueData: "ShipDesk project"; Flags: uninsdeletekey
Root: HKA; Subkey: "Software\Classes\ShipDesk.Project\DefaultIcon"; ValueType: string; ValueData: "{app}\shipdesk.ico"
Root: HKA; Subkey: "Software\Classes\ShipDesk.Project\shell\open\command"; ValueType: string; ValueData: """{app}\ShipDesk.exe"" ""%1"""

[Run]
Filename: "{app}\ShipDesk.exe"; Description: "{cm:LaunchProgram,ShipDesk}"; Flags: nowait postinstall skipifsilent
