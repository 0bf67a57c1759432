import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { scratchFolder } from "./program.js";

export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Starts a PgBouncer for this test, with default settings but for `settings`, and returns the URL through it. */
export async function pooled(url, settings) {
  const address = new URL(url);
  const [folder, port, name] = [scratchFolder(), await freePort(), address.pathname.slice(1)];
  const own = {
    listen_addr: "127.0.0.1",
    listen_port: port,
    unix_socket_dir: "",
    auth_type: "md5",
    auth_file: "users",
  };
  const lines = Object.entries({ ...own, ...settings }).map((entry) => entry.join(" = "));
  const target = `${name} = host=${address.hostname} port=${address.port}`;
  writeFileSync(join(folder, "pgbouncer.ini"), ["[databases]", target, "[pgbouncer]", ...lines, ""].join("\n"));
  writeFileSync(join(folder, "users"), `"${address.username}" "made-up"\n`);
  chmodSync(folder, 0o755);
  // PgBouncer will not run as root, and Debian keeps it off other users' paths.
  const child = spawn("pgbouncer", [...(process.getuid() === 0 ? ["-u", "postgres"] : []), "pgbouncer.ini"], {
    cwd: folder,
    env: { PATH: `${process.env.PATH}:/usr/sbin` },
  });
  onTestFinished(() => child.kill("SIGKILL"));
  await new Promise((resolve, reject) => {
    let log = "";
    child.stderr.on("data", (text) => {
      log += text;
      if (log.includes("process up")) resolve();
    });
    child.on("error", reject).on("close", () => reject(new Error(log)));
  });
  return Object.assign(address, { port, password: "made-up" }).href;
}
