import { DEFAULT_PART, type PartSpec } from '../../chip/catalog/parts.ts';
import { registerNamed } from '../../chip/catalog/registers.ts';
import { builtInNames, builtInValue } from './built-in-names.ts';
import { Mistake, suggestion } from './diagnostics.ts';
import { evaluate, parseNumber, type Expression } from './expression.ts';
import { addressOf, type Constant, type Context, type Definition, type Place, type Scope } from './program.ts';
import type { Piece } from './statement.ts';

const MAX_CONSTANT_DEPTH = 500;

export function findDefinition(scope: Scope | undefined, name: string): Definition | undefined {
  return scope && (scope.names.get(name) ?? findDefinition(scope.parent, name));
}

/** Works out the values of expressions. The program's own names hide the built-in ones. */
export class Resolver {
  private readonly part: PartSpec;
  private readonly underWay = new Set<Constant>();

  constructor(part: PartSpec) {
    this.part = part;
  }

  value(expression: Expression, context: Context): number {
    return evaluate(expression, (name) => this.lookUp(name, context));
  }

  private lookUp(name: Piece, { scope, place }: Context): number {
    if (name.text === '.' || name.text === '$') return placed(place, name);
    const definition = findDefinition(scope, name.text);
    if (definition?.kind === 'label') return placed(definition, name);
    if (definition) return (definition.value ??= this.constantValue(definition, name));
    // FFh needs no leading zero in this dialect.
    const value = builtInValue(this.part, name.text) ?? parseNumber(name.text);
    if (value === undefined) throw new Mistake(this.unknown(name.text, scope), name.column);
    return value;
  }

  private constantValue(constant: Constant, { text, column }: Piece): number {
    if (this.underWay.has(constant)) throw new Mistake(`${text} is defined in terms of itself.`, column);
    if (this.underWay.size >= MAX_CONSTANT_DEPTH) {
      throw new Mistake(`Constants are defined through one another more than ${MAX_CONSTANT_DEPTH} deep.`, column);
    }
    this.underWay.add(constant);
    try {
      return this.value(constant.expression, constant.context);
    } catch (error) {
      // The column would be one of the line that defines the constant.
      throw error instanceof Mistake ? new Mistake(error.message, column) : error;
    } finally {
      this.underWay.delete(constant);
    }
  }

  private unknown(name: string, innermost: Scope): string {
    if (/^(A|X|F|SP)$/i.test(name)) return `${name} is a CPU register and cannot be part of this operand.`;
    if (registerNamed(DEFAULT_PART, name)) return `The ${this.part.name} has no register ${name}.`;
    const names = builtInNames(this.part).map((known) => known.name);
    for (let scope: Scope | undefined = innermost; scope; scope = scope.parent) {
      for (const known of scope.names.keys()) names.push(known);
    }
    return `${name} is not defined.${suggestion(name, names.reverse())}`;
  }
}

function placed(place: Place, { text, column }: Piece): number {
  if (place.chunk.address !== undefined) return addressOf(place);
  throw new Mistake(
    `The address of ${text} is needed here, but the linker has not chosen it yet. Place it with org.`,
    column,
  );
}
