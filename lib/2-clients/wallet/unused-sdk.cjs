// Stands in for the wallet SDKs that next.config.js leaves out of the build.
module.exports = {};
