// Two tokens of lookahead suffice. vocabulary.ts lists other spellings, and says where a keyword is only a name.
grammar Amc

entry AmcFile: declarations+=Declaration*;

Declaration:
  Constant | Enumeration | Agent | Variable | Next | Definition | NamedCoalition | State | Initial | Property
  | Fairness | Strategy | Cost;

type Named =
  Constant | Enumeration | EnumValue | Agent | Move | Variable | Definition | NamedCoalition | State
  | Binder | Parameter | Fixpoint | Strategy | Cost;

Constant: 'const' name=ID Family? '=' value=TableEntry;
// No constant holds a modality, so here `[` opens a table.
TableEntry infers Expression:
  {infer TableLiteral} '[' (entries+=TableEntry (',' entries+=TableEntry)*)? ']' | Expression;

Enumeration: 'enum' name=ID '{' values+=EnumValue (',' values+=EnumValue)* '}';
EnumValue: name=ID;

Agent: ('agent' | isChance?='chance') name=ID Family? '{' members+=AgentMember* '}';
AgentMember: MoveList | Variable | Next | Definition | Observes | Confuses | Acts;

Acts: 'acts' 'when' condition=Expression;

Observes: 'observes' observed+=Expression (',' observed+=Expression)*;
Confuses: 'confuses' sets+=StateSet (',' sets+=StateSet)*;

MoveList:
  'move' moves+=Move (',' moves+=Move)* ('when' guard=Expression | otherwise?='otherwise')?
  ('weight' weight=Expression)? ('do' '{' (effects+=Effect (',' effects+=Effect)*)? '}')?;
Move: name=ID ('(' Binders ')')?;
Effect: assigned=Reference '=' value=Expression;

Variable: 'var' name=ID Family? ':' domain=Domain ('=' value=Expression)?;

Next: 'next' variable=Assigned '=' value=Expression;
Assigned infers Reference:
  target=[Named:ID] AssignedIndexes? ({infer Reference.owner=current} '.' target=[Named:ID] AssignedIndexes?)?;
fragment AssignedIndexes: '[' indexes+=AssignedIndex (',' indexes+=AssignedIndex)* ']';
AssignedIndex infers Expression: Binder | Expression;

Definition:
  kind=('let' | 'label') name=ID Family?
  ('(' (parameters+=Parameter (',' parameters+=Parameter)*)? ')')? '=' value=Expression;
Parameter: name=ID ':' domain=Domain;

NamedCoalition: 'coalition' name=ID '=' ('{' Members? '}' | Members);

Initial: 'initial' condition=Expression;

Property: kind=('property' | 'assert' | 'value') name=ID Family? '=' value=Expression;

Fairness: 'fairness' name=ID Family? '=' value=Expression;

Cost: 'cost' name=ID Family? '=' value=Expression;

Strategy: 'strategy' name=ID Family? 'for' agent=Member '{' rules+=PlayRule* '}';
PlayRule: 'play' moves+=Offer (',' moves+=Offer)* ('when' condition=Expression)?;
Offer infers Mention: target=[Move:ID] ('(' arguments+=Expression (',' arguments+=Expression)* ')')?;

fragment Family: '[' Binders ']';
fragment Binders: binders+=Binder (',' binders+=Binder)*;
Binder: name=ID 'in' domain=Domain;

// Without `high`, `low` has to name an enum.
Domain: primitive=('bool' | 'int') | low=Sum ('..' high=Sum)?;

// Named states

State: initial?='initial'? 'state' name=ID ('{' (allows+=Allow | rows+=Row | forces+=Forces)* '}')?;
Allow: 'allow' agents=Member '{' (moves+=Mention (',' moves+=Mention)*)? '}';
Row: (otherwise?='otherwise' | '(' (columns+=Column (',' columns+=Column)*)? ')') '->' successor=StateName;
Column: wildcard?='_' | moves+=Mention ('|' moves+=Mention)*;
Mention: target=[Move:ID] ('(' arguments+=Sum (',' arguments+=Sum)* ')')?;
Forces: coalition=BracedCoalition 'forces' sets+=StateSet (',' sets+=StateSet)*;
BracedCoalition: {infer BracedCoalition} '{' Members? '}';
StateSet: {infer StateSet} '{' (states+=StateName (',' states+=StateName)*)? '}';
StateName: target=[State:ID];

// Coalitions

fragment Coalition: ('{' Members? '}' | Members)?;
fragment Members: members+=Member (',' members+=Member)*;
Member: target=[Named:ID] ('[' slices+=Slice (',' slices+=Slice)* ']')?;
Slice: low=Sum ('..' high=Sum)?;

// Expressions and formulas. A chain of operators is one flat node, however long it is.

Expression: Implication ({infer Equivalence.operands+=current} ('<->' operands+=Implication)+)?;
Implication infers Expression: Disjunction ({infer Implication.operands+=current} ('->' operands+=Disjunction)+)?;
Disjunction infers Expression: Conjunction ({infer Disjunction.operands+=current} ('|' operands+=Conjunction)+)?;
Conjunction infers Expression: Comparison ({infer Conjunction.operands+=current} ('&' operands+=Comparison)+)?;
Comparison infers Expression:
  Sum (
    {infer Comparison.operands+=current} (operators+=('==' | '!=' | '<' | '<=' | '>' | '>=') operands+=Sum)+
    | {infer Membership.element=current} 'in'
      ('{' (options+=Expression (',' options+=Expression)*)? '}' | low=Sum '..' high=Sum)
  )?;
Sum infers Expression: Product ({infer Arithmetic.operands+=current} (operators+=('+' | '-') operands+=Product)+)?;
Product infers Expression:
  Operand ({infer Arithmetic.operands+=current} (operators+=('*' | '/' | '%') operands+=Operand)+)?;

// A prefix operator may start any operand, and reaches over a comparison.
Operand infers Expression:
  Reference
  | {infer Numeral} value=NUMBER
  | {infer Decimal} digits=DECIMAL
  | {infer Group} '(' inner=Expression (until=('U' | 'R' | 'W') right=Expression)? ')'
  | {infer Truth} (value?='true' | 'false')
  | {infer Not} '!' operand=Comparison
  | {infer Temporal} operator=('X' | 'F' | 'G') Deadline? operand=Comparison
  | {infer Minus} '-' operand=Operand
  | Modal | Fixpoint | Conditional | Quantified | With | Measure;

// `knight[j].attack.k` has three parts, and nothing has more.
Reference:
  ReferencePart
  ({infer Reference.owner=current} '.' ReferencePart ({infer Reference.owner=current} '.' ReferencePart)?)?;
fragment ReferencePart:
  target=[Named:ID] ('[' indexes+=Expression (',' indexes+=Expression)* ']')?
  ('(' (arguments+=Expression (',' arguments+=Expression)*)? ')')?;

Modal:
  opener='[' (isDoubled?='[' Coalition ']' ']' Subscript? Path | Coalition ']' operand=Comparison)
  | opener='<' (isDoubled?='<' Coalition '>' '>' Subscript? Path | Coalition '>' operand=Comparison)
  | opener='⟪' Coalition '⟫' Subscript? Path
  | opener='⟦' Coalition '⟧' Subscript? Path
  | opener=('A' | 'E') Path
  | opener=('AX' | 'EX' | 'AF' | 'EF' | 'AG' | 'EG') Deadline? operand=Comparison
  | opener=('K' | 'GK' | 'GCK' | 'DK') '{' Members? '}' operand=Comparison;
fragment Subscript: subscript=('_ir' | '_ior' | '_IR');
// The first operator is part of the quantifier, as in `AG`, so the two count as one level of nesting.
fragment Path: (temporal=('X' | 'F' | 'G') Deadline?)? operand=Comparison;
fragment Deadline: '<=' deadline=StepCount;
// The operand follows at once, so a name here has no indexes or arguments.
StepCount infers Expression:
  {infer Numeral} value=NUMBER | {infer Decimal} digits=DECIMAL | {infer Reference} target=[Named:ID]
  | {infer Group} '(' inner=Expression ')';

With: 'with' strategies+=Member (',' strategies+=Member)* ':' body=Expression;

Measure: (measure='probability' '(' | measure=('least' | 'expected') '(' cost=CostName ':') goal=Expression ')';
CostName infers Reference: target=[Named:ID] ('[' indexes+=Expression (',' indexes+=Expression)* ']')?;

Fixpoint: (least?='mu' | 'nu') name=ID '.' body=Expression;

Conditional:
  'if' conditions+=Expression 'then' branches+=Expression
  ('else' 'if' conditions+=Expression 'then' branches+=Expression)*
  'else' otherwise=Expression;

Quantified: quantifier=('forall' | 'exists' | 'count' | 'sum') '(' Binders ':' body=Expression ')';

hidden terminal SPACE: /[\s\u001A\u00AD\u200B-\u200F\u2060-\u2064\uFE0F]+/;
hidden terminal SL_COMMENT: /\/\/[^\n\r]*/;
hidden terminal ML_COMMENT: /\/\*[\s\S]*?(\*\/|(?![\s\S]))/;
terminal DECIMAL: /[0-9]+(?:\.[0-9]+(?:[eE][+-]?[0-9]+)?|[eE][+-]?[0-9]+)/;
terminal NUMBER returns number: /[0-9]+/;
terminal ID: /(?![μµν𝜇𝜈])[\p{L}_][\p{L}\p{M}\p{N}\p{Cf}_]*(?<!\u0338)/u;
