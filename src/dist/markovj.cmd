@echo off
rem Runs MarkovJ's command line from an unpacked archive, from any folder.
rem JAVA_HOME chooses the Java; JAVA_OPTS adds to its flags, or overrides them.
setlocal DisableDelayedExpansion

set "MARKOVJ_JAR=%~dp0lib\markovj-cli.jar"
if not exist "%MARKOVJ_JAR%" goto noJar

set "MARKOVJ_JAVA="
if defined JAVA_HOME goto fromHome
for %%j in (java.exe) do set "MARKOVJ_JAVA=%%~$PATH:j"
goto found
:fromHome
set "MARKOVJ_JAVA=%JAVA_HOME:"=%\bin\java.exe"
:found
if not defined MARKOVJ_JAVA goto noJava
if not exist "%MARKOVJ_JAVA%" goto noJava

rem The flags of the checkout's launcher, which gives the reasons. A test holds the launchers in step.
set "MARKOVJ_FLAGS=-XX:MaxRAMPercentage=70 -XX:-UsePerfData -XX:InlineSmallCode=500"
if "%~1"=="gui" goto run
set MARKOVJ_GIVEN=x %JAVA_OPTS% %JAVA_TOOL_OPTIONS% %JDK_JAVA_OPTIONS% %_JAVA_OPTIONS% x
set MARKOVJ_GIVEN=%MARKOVJ_GIVEN:"=%
if "%MARKOVJ_GIVEN:GC =%"=="%MARKOVJ_GIVEN%" set "MARKOVJ_FLAGS=%MARKOVJ_FLAGS% -XX:+UseParallelGC"

:run
"%MARKOVJ_JAVA%" %MARKOVJ_FLAGS% %JAVA_OPTS% -jar "%MARKOVJ_JAR%" %*
exit /b %ERRORLEVEL%

:noJar
echo markovj: "%MARKOVJ_JAR%" is missing. Keep this launcher in the unpacked folder. 1>&2
exit /b 2

:noJava
echo markovj: java.exe was not found. Install Java 17 or later, or correct JAVA_HOME. 1>&2
exit /b 2
