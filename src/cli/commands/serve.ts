import { once } from 'node:events';
import { existsSync, statSync } from 'node:fs';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { createLabServer, startPath } from '../server.ts';
import { print } from '../terminal.ts';

const LOOPBACK = '127.0.0.1';
/** The browser keeps a user's work by port, so it should be the same each time. */
const USUAL_PORT = 8028;
const PORTS_TO_TRY = 20;

export async function serve(page: string, firmware: string | undefined, { port }: { port?: number }): Promise<void> {
  if (firmware !== undefined && !existsSync(firmware)) throw new Error(`There is no file ${firmware}.`);
  if (firmware !== undefined && !statSync(firmware).isFile())
    throw new Error(
      `${firmware} is not a file. Name the image, or run psoc-lab alone and drop the folder on the page.`,
    );
  if (!existsSync(join(page, 'index.html')))
    throw new Error(`The page has not been built: ${page} has no index.html. Run "npm run build" first.`);
  const server = createLabServer(page, firmware);
  await listen(server, port ?? USUAL_PORT, port === undefined ? PORTS_TO_TRY : 1);
  print(`The lab is at http://${LOOPBACK}:${(server.address() as AddressInfo).port}${startPath(firmware)}`);
  print('Press Ctrl-C to stop.');
}

async function listen(server: Server, port: number, tries: number): Promise<void> {
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EADDRINUSE') throw error;
    if (tries === 1) throw new Error(`Port ${port} is in use. Choose another with --port.`, { cause: error });
    await listen(server, port + 1, tries - 1);
  }
}
