import {
  Node,
  NodeKind,
  type ForStatement,
  type FunctionDeclaration,
  type Parser,
  type Source,
  type Statement,
} from 'assemblyscript'

/**
 * TypeScript allows no decorator on a function, so the linter and prettier could not read
 * `@inline` there. A function's doc comment ends with it instead, and this makes it a decorator.
 */
function inlineTagged(source: Source): void {
  for (const statement of source.statements.filter(({ kind }) => kind === NodeKind.FunctionDeclaration)) {
    const { range } = statement
    if (!/@inline\s*\*\/\s*(export\s*)?$/.test(source.text.slice(Math.max(range.start - 40, 0), range.start)))
      continue
    const inline = Node.createDecorator(Node.createIdentifierExpression('inline', range), null, range)
    ;(statement as FunctionDeclaration).decorators = [inline]
  }
}

/**
 * `for (a; b; c) d` as `{ a; if (b) do d while (c, b) }`. V8 lifts an invariant out of a loop only
 * if the body is sure to run, so without this it rebuilds every constant on every iteration.
 */
function rotated({ initializer, condition, incrementor, body, range }: ForStatement): Statement | undefined {
  if (condition === null || incrementor === null) return undefined
  const loop = Node.createDoStatement(
    body,
    Node.createCommaExpression([incrementor, condition], range),
    range,
  )
  const guarded = Node.createIfStatement(condition, loop, null, range)
  return Node.createBlockStatement(initializer === null ? [guarded] : [initializer, guarded], range)
}

function rotateLoops(parent: object): void {
  for (const [key, child] of Object.entries(parent)) {
    if (!(child instanceof Node || Array.isArray(child))) continue
    rotateLoops(child)
    if (child instanceof Node && child.kind === NodeKind.For) {
      Reflect.set(parent, key, rotated(child as ForStatement) ?? child)
    }
  }
}

/** Changes how fast the kernels run, never what they compute. */
export const speedTransform = {
  afterParse(parser: Parser): void {
    for (const source of parser.sources.filter(({ isLibrary }) => !isLibrary)) {
      inlineTagged(source)
      rotateLoops(source.statements)
    }
  },
}
