import type { DebugProtocol } from '@vscode/debugprotocol';
import { HalftrackError } from '../../core/errors';
import type { Handlers } from '../launch';

export const SOURCE_REQUESTS: Handlers = {
  source({ client, session }, { source, sourceReference }: DebugProtocol.SourceArguments) {
    const named =
      source?.path === undefined
        ? undefined
        : (session.code.source(source.path) ?? session.basic?.listings.source(source.path));
    const served = (named ?? client.servedSource(source?.sourceReference ?? sourceReference))?.served;
    if (!served) throw new HalftrackError(`The text of ${source?.path ?? 'this source'} is not available.`);
    return { content: served.text, mimeType: `text/x-halftrack-${served.language}` };
  },
  loadedSources({ client, session }) {
    return { sources: session.code.sources().map((file) => client.source(file)) };
  },
  breakpointLocations(
    { client, session },
    { source, line, endLine = line }: DebugProtocol.BreakpointLocationsArguments,
  ) {
    const path = client.pathOf(source);
    const rows = [...session.code.rowsWithCode(path), ...(session.basic?.listings.rowsWithCode(path) ?? [])];
    const wanted = rows.map((row) => client.line(row)).filter((row) => row >= line && row <= endLine);
    return { breakpoints: wanted.map((row) => ({ line: row })) };
  },
};
