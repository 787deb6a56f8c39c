@echo off
rem Runs CAPC Workbench from this checkout, building it first if the sources have changed.
setlocal
set "CAPC_HOME=%~dp0"
set "BUILD=%~dp0target\quick"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"

if not exist "%BUILD%\built" goto build
powershell -NoProfile -Command "$h = $env:CAPC_HOME; $built = (Get-Item -LiteralPath ($h + 'target\quick\built')).LastWriteTime; $all = @(Get-Item -LiteralPath ($h + 'pom.xml')) + @(Get-ChildItem -LiteralPath ($h + 'src\main') -Recurse); if ($all | Where-Object { $_.LastWriteTime -gt $built }) { exit 1 }" <nul
if not errorlevel 1 goto run

:build
echo capc: building... 1>&2
if exist "%BUILD%" rmdir /s /q "%BUILD%"
pushd "%CAPC_HOME%"
call mvn -B -q -Dquick -Dmaven.test.skip package 1>&2 <nul
if errorlevel 1 (
  popd
  echo capc: the build failed; it needs JDK 17 or later, and Maven 1>&2
  exit /b 2
)
popd
"%JAVA%" -cp "%BUILD%\capc.jar" dev.capc.ClassArchiveWarmup >nul 2>&1 <nul
echo built>"%BUILD%\built"

:run
"%JAVA%" -XX:+UseSerialGC -XX:MaxRAMPercentage=60 -XX:+IgnoreUnrecognizedVMOptions --sun-misc-unsafe-memory-access=allow -jar "%BUILD%\capc.jar" %*
exit /b %errorlevel%
