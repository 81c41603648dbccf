#!/bin/sh
# Installs JupyterHub and the Ferrers kernel for every user of this machine.
#
# Usage, as root, with ferrers, rustc, python3 and npm on the path: set-up.sh [FOLDER]
# Run it again to upgrade. It keeps your jupyterhub_config.py, and touches no student's files.
set -eu
umask 022
here=$(cd "$(dirname "$0")" && pwd)
mkdir -p "${1:-/opt/ferrers}"
prefix=$(cd "${1:-/opt/ferrers}" && pwd)

"${FERRERS_PYTHON:-python3}" -m venv "$prefix"
if ! runuser -u nobody -- "$prefix/bin/python" -c pass; then
  echo "Students could not run $prefix/bin/python. Delete $prefix, and use a folder and a" >&2
  echo "Python that they can read, as with FERRERS_PYTHON=/usr/bin/python3." >&2
  exit 1
fi
"$prefix/bin/pip" install --quiet --requirement "$here/requirements.txt"
if command -v npm >/dev/null; then
  npm install --silent --prefix "$prefix/proxy" configurable-http-proxy@5.3.0
else
  echo "Without npm the hub gets no proxy. Only Binder and Kubernetes can do without." >&2
fi
ferrers=$(command -v ferrers)
[ "$ferrers" = "$prefix/bin/ferrers" ] || install "$ferrers" "$prefix/bin/ferrers"
install "$here/student.sh" "$prefix/bin/ferrers-student"
install -D -m 644 "$here/server.json" "$prefix/etc/jupyter/jupyter_config.json"
install -D -m 644 "$here/overrides.json" "$prefix/share/jupyter/lab/settings/overrides.json"
install -d -m 700 "$prefix/hub"
[ -e "$prefix/hub/jupyterhub_config.py" ] || cp "$here/jupyterhub_config.py" "$prefix/hub"

# Students cannot read a Rust in root's home, so they get a copy, which no update can disturb.
rust=$(rustc --print sysroot)
if [ "$rust" != /usr ]; then
  [ -d "$rust/lib/rustlib/src" ] || rustup component add rust-src
  # Without this target the panels are still figures, which stops nothing.
  wasm=lib/rustlib/wasm32-unknown-unknown
  [ -d "$rust/$wasm" ] || rustup target add wasm32-unknown-unknown || true
  copy="$prefix/rust-$(rustc --version | cut -d ' ' -f 2)"
  if [ ! -d "$copy" ]; then
    mkdir -p "$copy.part"
    cp -R "$rust/bin" "$rust/lib" "$copy.part"
    chmod -R a+rX "$copy.part"
    mv "$copy.part" "$copy"
  fi
  if [ -d "$rust/$wasm" ] && [ ! -d "$copy/$wasm" ]; then
    rm -rf "$copy/$wasm.part"
    cp -R "$rust/$wasm" "$copy/$wasm.part"
    chmod -R a+rX "$copy/$wasm.part"
    mv "$copy/$wasm.part" "$copy/$wasm"
  fi
  export PATH="$copy/bin:$PATH"
fi

FERRERS_CACHE="$prefix/cache" "$prefix/bin/ferrers" setup --jupyter "$prefix/share/jupyter"
chmod -R a+rX "$prefix/cache"
echo "To start the hub: $prefix/bin/jupyterhub -f $prefix/hub/jupyterhub_config.py"
