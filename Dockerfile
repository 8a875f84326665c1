# Untried: no Docker engine has built this file. Its commands have been run outside a container.
FROM node:24-bookworm-slim AS build
WORKDIR /stemma
COPY package.json package-lock.json .npmrc ./
RUN npm ci --omit=dev --ignore-scripts
COPY . .
# The packages that only the local network needs, and test tools that npm installs as optional peers.
RUN npm uninstall --omit=dev --ignore-scripts @axe-core/playwright @playwright/test @foundry-rs/anvil @lens-protocol/graphql blockstore-fs busboy file-type graphql graphql-yoga ipfs-unixfs-exporter range-parser selfsigned send
RUN node cli/stemma.js build && mkdir .stemma

FROM node:24-bookworm-slim
COPY --from=build --chown=node:node /stemma /stemma
WORKDIR /stemma
USER node
ENV STEMMA_NETWORK=testnet STEMMA_HOST=0.0.0.0 PORT=3000
EXPOSE 3000
HEALTHCHECK --start-period=30s CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.PORT}/api/live`).then((response) => process.exit(response.ok ? 0 : 1))"]
ENTRYPOINT ["node", "cli/stemma.js"]
CMD ["start"]
