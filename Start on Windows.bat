@echo off
rem Double-click this to open the app. The first time, it sets the program up in this folder.
setlocal
title Kinship junctions
set "run=%~dp0run.py"
if not exist "%run%" (
  echo This file must stay in its folder, with the others that came with it.
  echo If you are looking inside a ZIP file, right-click that, choose "Extract All", and start there.
  goto failed
)

set python=
rem The newest Python may lack libraries for some months, so a settled one comes first.
call :try py -3.13
call :try py -3
call :try python
rem Pythons that are not on the PATH, as the usual installers leave them.
for /d %%F in ("%LOCALAPPDATA%\Programs\Python\Python3*") do call :try "%%~F\python.exe"
for /d %%F in ("%ProgramFiles%\Python3*") do call :try "%%~F\python.exe"
for %%N in (anaconda3 miniconda3 miniforge3) do call :try "%USERPROFILE%\%%N\python.exe"
if not defined python (
  echo This program needs Python 3.11 or later, and none was found.
  echo Get it from https://www.python.org/downloads/windows/
  echo Choose "Windows installer, 64-bit", also on an ARM computer. Then double-click this again.
  goto failed
)

echo The app will open in your browser. Keep this window open while you use it.
%python% "%run%" app %*
if not errorlevel 1 exit /b 0

:failed
pause
exit /b 1

:try
if defined python exit /b
%* "%run%" --fits >nul 2>&1
if "%errorlevel%"=="0" set python=%*
exit /b
