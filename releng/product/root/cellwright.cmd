@echo off
rem Starts Cellwright.
setlocal
for %%d in ("%~dp0.") do set "product=%%~fd"

set "java=java"
if defined JAVA_HOME if exist "%JAVA_HOME%\bin\java.exe" set "java=%JAVA_HOME%\bin\java.exe"
if exist "%product%\runtime\bin\java.exe" set "java=%product%\runtime\bin\java.exe"
for %%j in ("%product%\plugins\org.cellwright.launcher_*.jar") do set "launcher=%%~fj"
for %%j in ("%product%\plugins\org.eclipse.osgi_*.jar") do set "framework=%%~fj"

rem What makes starts quick holds for one build in one place. Java passes over the class archive of another Java.
set /p build=<"%product%\lib\build"
set "place=%product:\=_%"
set "cache=%LOCALAPPDATA%\Cellwright\cache\%build%-%place::=%"
set "archive="
if exist "%cache%\classes.jsa" set archive="-XX:SharedArchiveFile=%cache%\classes.jsa"
if not exist "%cache%\" call :check_java || exit /b 1

set "tuning=-XX:+UseSerialGC -XX:InitialRAMPercentage=5"
for %%c in (check format list) do if "%~1"=="%%c" set "tuning=-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"
if "%~1"=="ide" set "tuning="

"%java%" "@%product%\lib\jvm.options" %tuning% %archive% %CELLWRIGHT_JAVA_OPTS% "-Dcellwright.install=%product%" ^
    "-Dcellwright.cache=%cache%" -cp "%launcher%;%framework%" org.cellwright.launcher.Main %*
exit /b %errorlevel%

:check_java
"%java%" -version 2>&1 | findstr /r /c:"version .2[1-9]" /c:"version .[3-9][0-9]" >nul && exit /b 0
echo error: Cellwright needs Java 21 or newer, and none was found 1>&2
echo   Install Temurin from adoptium.net, or set JAVA_HOME to it. 1>&2
exit /b 1
