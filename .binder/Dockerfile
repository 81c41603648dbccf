# The image for Binder, for the dev container, and for JupyterHub on Kubernetes.
# Build it from the top of the repository: docker build --file .binder/Dockerfile .

FROM rust:1.95-bookworm

RUN apt-get update \
 && apt-get install -y --no-install-recommends python3-venv \
 && rm -rf /var/lib/apt/lists/*
# The kernel needs the first, and the live panels the second.
RUN rustup component add rust-src && rustup target add wasm32-unknown-unknown

COPY . /tmp/ferrers
RUN cargo install --locked --path /tmp/ferrers/crate/cli \
 && /tmp/ferrers/notebooks/hub/set-up.sh /opt/ferrers \
 && rm -rf /tmp/ferrers /usr/local/cargo/registry
# Binder starts `jupyter notebook` unless it is told otherwise.
RUN /opt/ferrers/bin/pip install --no-cache-dir notebook
ENV PATH=/opt/ferrers/bin:$PATH FERRERS_CELL_MEMORY=1000

# Binder passes these two.
ARG NB_USER=jovyan
ARG NB_UID=1000
RUN useradd --create-home --uid "$NB_UID" "$NB_USER"
ENV USER=$NB_USER HOME=/home/$NB_USER CARGO_HOME=/home/$NB_USER/.cargo
USER $NB_USER
WORKDIR $HOME
RUN ferrers-student --no-server
CMD ["ferrers-student"]
