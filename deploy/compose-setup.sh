#!/bin/sh
# Gives docker-compose.yml its first user and its device token, unless they are there. Takes the folders of their volumes.
set -eu
umask 077
users=$1/users.json
password=$1/admin-password
token=$2/token

if ! grep -qs '"password"' "$users"; then
  od -An -N16 -tx1 /dev/urandom | tr -d ' \n' >"$password"
  echo >>"$password"
  antinode user add admin --role admin --every-site --users "$users" <"$password"
fi
if [ ! -s "$token" ]; then
  # Its name is new each time, in case an earlier run was cut short.
  antinode token add "demo-feed-$(date +%s)" --site terrace --users "$users" >"$token"
fi
