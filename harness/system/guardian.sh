#!/bin/sh
# Reads "watch GROUP" and "forget GROUP". When its input closes, ends the process groups that are
# still watched and removes the folder $1.
groups=" "
while read -r verb group; do
  case $verb in
    watch) groups="$groups$group " ;;
    forget) groups="${groups%% "$group" *} ${groups#* "$group" }" ;;
  esac
done
if [ "$groups" != " " ]; then
  for group in $groups; do kill -TERM "-$group"; done
  sleep 0.5
  for group in $groups; do kill -KILL "-$group"; done
fi
rm -rf -- "$1" || { sleep 0.5 && rm -rf -- "$1"; }
