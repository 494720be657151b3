#!/usr/bin/env bash
# Packs the tree as it is built, installs the tarball elsewhere with install scripts off, and uses it there.
set -euo pipefail
cd "$(dirname "$0")/../.."
checkout=$PWD
scratch=$(mktemp -d /tmp/voidwalk-package.XXXXXX)
trap 'rm -rf "$scratch"' EXIT
chmod 755 "$scratch"
umask 022

tarball=$scratch/$(npm pack --ignore-scripts --silent --pack-destination "$scratch")
echo '{"private": true, "type": "module"}' >"$scratch/package.json"
cp test/package/use-installed.js "$scratch"
cd "$scratch"
npm install --prefer-offline --ignore-scripts --no-audit --no-fund --loglevel=error "$tarball"
installed=$scratch/node_modules/voidwalk
node --input-type=module --eval 'import { runWalkers } from "voidwalk"'

for font in inter newsreader; do
  grep -q "^## @fontsource-variable/$font" "$installed/dist/web/licenses.md" ||
    { echo "The licence of the font $font is not packed." >&2; exit 1; }
done

cat >consumer.ts <<'TS'
import { runWalkers } from "voidwalk";
// @ts-expect-error A number is no set of options, which only real types would notice.
runWalkers(5);
TS
"$checkout/node_modules/.bin/tsc" --noEmit --strict --skipLibCheck --module nodenext consumer.ts

mkdir own other
(cd own && node ../use-installed.js "$scratch/node_modules/.bin/voidwalk" 5)
if [ "$(id -u)" = 0 ]; then
  chown nobody other
  cd other
  setpriv --reuid=nobody --regid="$(id -g nobody)" --clear-groups \
    node ../use-installed.js "$scratch/node_modules/.bin/voidwalk" 1
fi
