// Preloaded into the program, so that no name is ever asked of a real resolver. Only direct.test is known.
const dns = require("node:dns");

const { lookup } = dns;
dns.lookup = (name, options, callback = options) => {
  if (["direct.test", "localhost", "127.0.0.1"].includes(name)) lookup("127.0.0.1", options, callback);
  else process.nextTick(callback, Object.assign(new Error("Unknown name"), { code: "ENOTFOUND" }));
};
