@echo off
rem Stands in for enfuse.
"%~dp0..\fusion.cmd" enfuse %*
