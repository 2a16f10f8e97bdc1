@echo off
rem Starts Carom, from an unpacked archive or from a checkout in which "mvn package" has been run.
rem   JAVA_HOME         the Java to use, 17 or later; otherwise the one on the PATH
rem   CAROM_JAVA_OPTS   more options for Java, which override those in jvm.options
setlocal

set "CAROM_JAR=%~dp0..\lib\carom.jar"
if exist "%~dp0..\pom.xml" set "CAROM_JAR=%~dp0..\target\carom-cli.jar"
if not exist "%CAROM_JAR%" goto noJar

set "CAROM_JAVA=java"
if defined JAVA_HOME set "CAROM_JAVA=%JAVA_HOME%\bin\java"
"%CAROM_JAVA%" "@%~dp0jvm.options" -XX:+UseSerialGC "-XX:CompileCommandFile=%~dp0inlining.txt" %CAROM_JAVA_OPTS% -jar "%CAROM_JAR%" %*
if %ERRORLEVEL% equ 9009 goto noJava
exit /b %ERRORLEVEL%

:noJar
echo carom: the jar is missing. Unpack the whole archive, or in a checkout run "mvn -Dquick -DskipTests package". 1>&2
exit /b 1

:noJava
echo carom: Java was not found. Install Java 17 or later, or set JAVA_HOME. 1>&2
exit /b 1
