# The options of 'antinode serve', without their dashes. A path is taken from this file's folder.
version: 1
site: sites
data: /var/lib/antinode
port: 8080
# A small box has no second copy of anything, so nothing is acknowledged until it is on disk.
flush: true

# To let other machines in, add a user and then these:
# host: 0.0.0.0
# public-url: https://floors.example.org:8080
# tls-cert: fullchain.pem
# tls-key: privkey.pem
