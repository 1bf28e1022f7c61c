@echo off
rem Starts Cellwright.
setlocal
for %%d in ("%~dp0.") do set "product=%%~fd"

set "java=java"
if defined JAVA_HOME if exist "%JAVA_HOME%\bin\java.exe" set "java=%JAVA_HOME%\bin\java.exe"
if exist "%product%\runtime\bin\java.exe" set "java=%product%\runtime\bin\java.exe"
pushd "%product%\plugins"
for %%j in (org.cellwright.launcher_*.jar) do set "launcher=%product%\plugins\%%~nxj"
for %%j in (org.eclipse.osgi_*.jar) do set "framework=%product%\plugins\%%~nxj"
popd

rem A start-up cache is valid for one build in one folder. Java ignores the class archive of another Java.
set /p build=<"%product%\lib\build"
set "place=%product:\=_%"
set "cache=%LOCALAPPDATA%\Cellwright\cache\%build%-%place::=%"
set "archive="
if exist "%cache%\classes.jsa" set archive="-XX:SharedArchiveFile=%cache%\classes.jsa"
if exist "%cache%\state" goto start

rem Only a Java that is new enough can load the launcher.
"%java%" --dry-run -cp "%launcher%;%framework%" org.cellwright.launcher.internal.Main >nul 2>&1
if errorlevel 1 goto no_java

:start
set "tuning=-XX:+UseSerialGC -XX:InitialRAMPercentage=5"
for %%c in (check format list) do if "%~1"=="%%c" set "tuning=-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"
if "%~1"=="live" set "tuning=-XX:+UseSerialGC -Xms48m -Xmn16m"
if "%~1"=="ide" set "tuning="

"%java%" "@%product%\lib\jvm.options" %tuning% %archive% %CELLWRIGHT_JAVA_OPTS% "-Dcellwright.install=%product%" ^
    "-Dcellwright.cache=%cache%" -cp "%launcher%;%framework%" org.cellwright.launcher.internal.Main %*
exit /b %errorlevel%

:no_java
echo error: Cellwright needs Java 21 or newer, and none was found 1>&2
echo   Install Temurin from adoptium.net, or set JAVA_HOME to it. 1>&2
exit /b 1
