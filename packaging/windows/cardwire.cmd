@echo off
rem Runs the program on the Java beside it, or else on that of JAVA_HOME or the PATH. JAVA_OPTS holds extra options.
setlocal DisableDelayedExpansion
rem The program prints UTF-8.
chcp 65001 >nul

set "java_bin="
if defined JAVA_HOME set "java_bin=%JAVA_HOME%\bin\"
if exist "%~dp0..\runtime\bin\java.exe" set "java_bin=%~dp0..\runtime\bin\"
if not defined java_bin for %%j in (java.exe) do set "java_bin=%%~dp$PATH:j"
if not exist "%java_bin%java.exe" (
  echo cardwire: Java 17 or later is needed; install it or set JAVA_HOME>&2
  exit /b 1
)

rem Java would print its own warnings among the events.
set java_flags=-XX:+IgnoreUnrecognizedVMOptions -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -XX:-UsePerfData -Xmn4m -Xmx256m
set java_flags=%java_flags% -XX:+DisplayVMOutputToStderr -Xlog:disable -Xlog:all=warning:stderr --enable-native-access=ALL-UNNAMED

if defined cardwire_logs goto background
"%java_bin%java.exe" %java_flags% %JAVA_OPTS% -jar "%~dp0..\app\quarkus-run.jar" %*
exit /b %errorlevel%

rem Without a window. The log is at most four files of 1 MB, and start.log says why the last start failed.
:background
if not exist "%cardwire_logs%" mkdir "%cardwire_logs%"
set QUARKUS_LOG_CONSOLE_ENABLED=false
set QUARKUS_LOG_FILE_ENABLED=true
set "QUARKUS_LOG_FILE_PATH=%cardwire_logs%\desk.log"
set QUARKUS_LOG_FILE_ENCODING=UTF-8
set QUARKUS_LOG_FILE_FILTER=one-line
set "QUARKUS_LOG_FILE_FORMAT=%%d %%-5p %%m%%n"
set QUARKUS_LOG_FILE_ROTATION_MAX_FILE_SIZE=1M
set QUARKUS_LOG_FILE_ROTATION_MAX_BACKUP_INDEX=3
start "" "%java_bin%javaw.exe" %java_flags% %JAVA_OPTS% "-Dcardwire.stderr=%cardwire_logs%\start.log" -jar "%~dp0..\app\quarkus-run.jar" %*
