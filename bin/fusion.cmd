@echo off
rem Runs the fusion command, building it first if the jar is missing or older than its sources.
rem JAVA_HOME chooses the Java; JAVA_OPTS adds to the options below and overrides them.
setlocal DisableDelayedExpansion
for %%R in ("%~dp0..") do set "FUSION_ROOT=%%~fR"
set "FUSION_JAR=%FUSION_ROOT%\fusion-cli\target\fusion.jar"

rem In the download, the Java beside this holds the program.
set "FUSION_JAVA=%FUSION_ROOT%\runtime\bin\java.exe"
set "FUSION_PROGRAM=-m fusion/dev.exposurefusion.cli.Main"
if exist "%FUSION_JAVA%" goto run

set FUSION_PROGRAM=-jar "%FUSION_JAR%"
set "FUSION_JAVA=java"
if defined JAVA_HOME set "FUSION_JAVA=%JAVA_HOME%\bin\java.exe"
if defined JAVA_HOME (if exist "%FUSION_JAVA%" goto found) else (where /q java && goto found)
echo fusion: java was not found; install a JDK, version 17 or later, or correct JAVA_HOME 1>&2
exit /b 1

:found
if not exist "%FUSION_JAR%" goto build
rem PowerShell answers 3 if a source is newer than the jar. Paths reach it as variables, never as code.
powershell -NoProfile -NonInteractive -Command "Set-Location -LiteralPath $env:FUSION_ROOT; $built = (Get-Item -LiteralPath $env:FUSION_JAR).LastWriteTimeUtc; $sources = @(Get-Item pom.xml); foreach ($m in 'api','core','io','align','hdr','metrics','detail','singleimage','pipeline','editor','cli') { $sources += Get-Item ('fusion-' + $m + '\pom.xml'); $sources += Get-ChildItem -Recurse ('fusion-' + $m + '\src\main') }; foreach ($s in $sources) { if ($s.LastWriteTimeUtc -gt $built) { exit 3 } }; exit 0" <nul >nul 2>&1
if not "%ERRORLEVEL%"=="3" goto run
del "%FUSION_JAR%"

:build
echo fusion: building "%FUSION_JAR%" 1>&2
pushd "%FUSION_ROOT%"
call mvn -B -q -Dquick -Dmaven.test.skip=true -pl fusion-cli -am package 1>&2
set "FUSION_BUILD=%ERRORLEVEL%"
popd
if "%FUSION_BUILD%"=="0" goto run
echo fusion: the build failed; it needs Maven and a JDK, version 17 or later 1>&2
exit /b 1

:run
"%FUSION_JAVA%" "@%FUSION_ROOT%\bin\short-runs.options" -XX:MaxRAMPercentage=75 -XX:-UsePerfData %JAVA_OPTS% %FUSION_PROGRAM% %*
exit /b %ERRORLEVEL%
