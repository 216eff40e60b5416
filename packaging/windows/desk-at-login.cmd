@echo off
rem Starts "cardwire desk" with these arguments, in this folder: now, and whenever this user logs in.
setlocal DisableDelayedExpansion
chcp 65001 >nul
if "%~1"=="" (
  echo Usage: desk-at-login --origin URL [other arguments of cardwire desk]>&2
  exit /b 2
)

set "startup=%APPDATA%\Microsoft\Windows\Start Menu\Programs\Startup"
if not exist "%startup%" mkdir "%startup%"
set "entry=%startup%\cardwire-desk.cmd"
>"%entry%" echo @chcp 65001 ^>nul
if not exist "%entry%" exit /b 1
>>"%entry%" echo @cd /d "%CD%"
>>"%entry%" echo @set "cardwire_logs=%%LOCALAPPDATA%%\Cardwire"
>>"%entry%" echo @"%~dp0cardwire.cmd" desk %*

echo The desk starts now and at each login, until you delete "%entry%".
echo Its log is in "%LOCALAPPDATA%\Cardwire".
call "%entry%"
