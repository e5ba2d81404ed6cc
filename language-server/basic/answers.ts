import { DiagnosticSeverity, type Location, type Range } from 'vscode-languageserver';
import { checkSource } from '../../core/basic/analysis/checks';
import { readSource, type Source } from '../../core/basic/analysis/source';
import type { ListingOptions } from '../../core/basic/listing';
import type { Answers } from '../language';
import { completion } from './completion';
import { hover } from './hover';
import { definition, outline, references, rename, renameRange } from './navigation';
import { rangeOf } from './places';

/** Most likely the same listing, one key press ago. */
let lastRead: Source | undefined;

export function basicAnswers(uri: string, text: string, options: ListingOptions = {}): Answers {
  const source = (lastRead = readSource(text, options, lastRead));
  const located = (range?: Range): Location[] => (range ? [{ uri, range }] : []);
  return {
    diagnostics: () =>
      checkSource(source).map(({ severity, code, message, ...place }) => ({
        range: rangeOf(place),
        severity: severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
        source: 'halftrack',
        code,
        message,
      })),
    hover: (position) => hover(source, position),
    completion: (position) => completion(source, position),
    definition: (position) => located(definition(source, position)),
    references: (position, withDeclaration) => references(source, position, withDeclaration).flatMap(located),
    renameRange: (position) => renameRange(source, position),
    rename: (position, name) => ({ changes: { [uri]: rename(source, position, name) } }),
    outline: () => outline(source),
    inlayHints: () => [],
  };
}
