import {
  AbstractMessageReader,
  AbstractMessageWriter,
  createConnection,
  type Connection,
  type DataCallback,
  type Disposable,
  type Message,
} from 'vscode-languageserver/node';
import { IN_BROWSER, ownPort } from '../platform/browser/worker';

class PortReader extends AbstractMessageReader {
  listen(callback: DataCallback): Disposable {
    ownPort.onmessage = ({ data }) => callback(data);
    return { dispose: () => (ownPort.onmessage = null) };
  }
}

class PortWriter extends AbstractMessageWriter {
  async write(message: Message): Promise<void> {
    ownPort.postMessage(message);
  }

  end(): void {
    this.fireClose();
  }
}

/** By standard input and output, or in a browser by the worker's messages. */
export const connect = (): Connection =>
  IN_BROWSER ? createConnection(new PortReader(), new PortWriter()) : createConnection(process.stdin, process.stdout);
