// CGAAL's models, and its queries, which are one `Expression`. Two tokens of lookahead suffice.
grammar Lcgs

entry LcgsFile: declarations+=Declaration*;

Declaration: Constant | Label | Variable | Player | Template;

type Named = Constant | Label | Variable | Player | Template | Action | Relabelling;

Constant: 'const' name=ID '=' value=Expression ';';

Label: 'label' name=ID '=' value=Expression ';';

Variable: name=ID ':' '[' low=Expression '..' high=Expression ']' 'init' initial=Expression ';' update=Update;
Update: target=[Variable:ID] "'" '=' value=Expression ';';

Player:
  'player' name=ID '=' template=[Template:ID]
  ('[' (relabellings+=Relabelling (',' relabellings+=Relabelling)* ','?)? ']')? ';';
Relabelling: name=ID '=' value=Expression;

Template: 'template' name=ID members+=Member* 'endtemplate';
Member: Label | Variable | Action;

Action: '[' name=ID ']' guard=Expression ';';

// A chain of operators is one flat node, however long it is. `a ? b : c ? d : e` has five operands.
Expression:
  Implication ({infer Conditional.operands+=current} ('?' operands+=Implication ':' operands+=Implication)+)?;
Implication infers Expression: Exclusion ({infer Chain.operands+=current} (operators+='->' operands+=Exclusion)+)?;
Exclusion infers Expression: Disjunction ({infer Chain.operands+=current} (operators+='^' operands+=Disjunction)+)?;
Disjunction infers Expression: Conjunction ({infer Chain.operands+=current} (operators+='||' operands+=Conjunction)+)?;
Conjunction infers Expression: Equality ({infer Chain.operands+=current} (operators+='&&' operands+=Equality)+)?;
Equality infers Expression: Order ({infer Chain.operands+=current} (operators+=('==' | '!=') operands+=Order)+)?;
Order infers Expression: Sum ({infer Chain.operands+=current} (operators+=('<' | '<=' | '>' | '>=') operands+=Sum)+)?;
Sum infers Expression: Product ({infer Chain.operands+=current} (operators+=('+' | '-') operands+=Product)+)?;
Product infers Expression: Operand ({infer Chain.operands+=current} (operators+=('*' | '/') operands+=Operand)+)?;

Operand infers Expression:
  Reference
  | {infer Numeral} value=NUMBER
  | {infer Group} '(' inner=Expression ')'
  | {infer Truth} (value?='true' | 'false')
  | {infer Not} '!' operand=Operand
  | {infer Minus} '-' operand=Operand
  | Extremum | Modal;

// In a template a name means something for each player, so it can have several targets.
Reference: target=[+Named:ID] ({infer Reference.owner=current} '.' target=[+Named:ID])?;

Extremum: operator=('min' | 'max') '(' operands+=Expression (',' operands+=Expression)* ','? ')';

Modal:
  (enforces?='<<' (players+=PlayerName (',' players+=PlayerName)* ','?)? '>>'
    | '[[' (players+=PlayerName (',' players+=PlayerName)* ','?)? ']]')
  Path;
PlayerName: target=[Player:ID];
fragment Path:
  temporal=('X' | 'F' | 'G') operands+=Expression
  | '(' operands+=Expression temporal='U' operands+=Expression ')';

hidden terminal SPACE: /[\s\u001A\u00AD\u200B-\u200F\u2060-\u2064\uFE0F]+/;
hidden terminal SL_COMMENT: /\/\/[^\n\r]*/;
// These nest, which no regular expression can say. tokens.ts finds the real end.
hidden terminal ML_COMMENT: /\/\*[\s\S]*?(\*\/|(?![\s\S]))/;
terminal NUMBER returns number: /[0-9]+/;
terminal ID: /[\p{L}_][\p{L}\p{M}\p{N}\p{Cf}_]*(?<!\u0338)/u;
