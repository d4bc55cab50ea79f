@echo off
rem Runs the Fourlink command line on Windows. In a checkout, build first: mvn -Dquick -Dmaven.test.skip package
setlocal
set "root=%~dp0.."
set "built=%root%"
if exist "%root%\pom.xml" set "built=%root%\target"
if not exist "%built%\fourlink.jar" (
  echo fourlink: there is no jar yet; build it with: mvn -Dquick -Dmaven.test.skip package 1>&2
  exit /b 2
)

set "jdk="
if defined JAVA_HOME call :try "%JAVA_HOME%"
for %%j in (javac.exe) do if not "%%~$PATH:j"=="" call :try "%%~dp$PATH:j.."
for %%v in ("Java" "Eclipse Adoptium" "Microsoft" "Amazon Corretto" "Zulu") do call :search "%ProgramFiles%\%%~v"
if not defined jdk (
  echo fourlink: found no JDK 25 or newer in JAVA_HOME, on the PATH or in Program Files. Install one and set JAVA_HOME to it. 1>&2
  exit /b 2
)

set "jars=%built%\fourlink.jar;%built%\woven-jcsp.jar;%built%\lib\*"
set "spark="
if defined SPARK_HOME set "jars=%jars%;%SPARK_HOME%\jars\*"
if defined SPARK_HOME set spark="@%root%\bin\spark.options"

rem Output is UTF-8.
for /f "tokens=2 delims=:." %%p in ('chcp') do set "page=%%p"
chcp 65001 >nul <nul
"%jdk%\bin\java.exe" "@%root%\bin\jvm.options" %spark% -cp "%jars%" %JAVA_OPTS% dev.fourlink.internal.cli.Main %*
set "status=%errorlevel%"
chcp %page% >nul <nul
exit /b %status%

:search
if not exist "%~1" exit /b
pushd "%~1"
for /d %%d in (*) do call :try "%~1\%%d"
popd
exit /b

:try
if defined jdk exit /b
if not exist "%~1\bin\javac.exe" exit /b
if not exist "%~1\release" exit /b
for /f "usebackq tokens=1,2 delims==.-" %%a in ("%~1\release") do if "%%a"=="JAVA_VERSION" set "major=%%b"
set major=%major:"=%
if %major% geq 25 set "jdk=%~1"
exit /b
