// PRISM's models, and its files of properties, which start at `PropertyFile`. Two tokens of lookahead suffice.
// What the checker cannot answer is read too, so that it can be refused by name.
grammar Prism

entry ModelFile: declarations+=Declaration*;

PropertyFile: declarations+=PropertyFileEntry*;

Declaration:
  ModelType | Constant | Formula | Label | Global | Module | Player | Rewards | Init | Observables | Composition;

PropertyFileEntry: Constant | Label | Property;

// A `Renaming` declares its new name.
type Named = Constant | Formula | Variable | Renaming;
type Labelled = Label | Property;

ModelType:
  keyword=('dtmc' | 'probabilistic' | 'mdp' | 'nondeterministic' | 'smg' | 'csg'
    | 'ctmc' | 'stochastic' | 'ctmdp' | 'pta' | 'pomdp' | 'popta' | 'stpg' | 'tptg');

Constant:
  ('const' valueType=('int' | 'double' | 'bool')? | valueType=('rate' | 'prob')) name=ID ('=' value=Expression)? ';';

Formula: 'formula' name=ID '=' value=Expression ';';

// A name in quotes keeps them, here and wherever it is used.
Label: 'label' name=QUOTED '=' value=Expression ';';

Global infers Variable: 'global' VariableParts;
Variable: VariableParts;
fragment VariableParts:
  name=ID ':' ('[' low=Expression '..' high=Expression ']' | valueType=('bool' | 'int' | 'clock'))
  ('init' initial=Expression)? ';';

Module:
  'module' name=ID
  ('=' base=[Module:ID] '[' renamings+=Renaming (',' renamings+=Renaming)* ']'
    | variables+=Variable* ('invariant' invariant=Expression 'endinvariant')? commands+=Command*)
  'endmodule';

// The old name may be that of an action or a function, and then refers to no declaration.
Renaming: target=[Named:ID] '=' name=ID;

Command:
  '[' (actions+=Action (',' actions+=Action)*)? ']' guard=Expression '->'
  (branches+=CertainBranch | branches+=Branch ('+' branches+=Branch)*) ';';

// An action has no declaration. It exists if a command has it.
Action: name=ID;

CertainBranch infers Branch: Assignments;
Branch: (probability=Expression | '[' interval+=Expression ',' interval+=Expression ']') ':' Assignments;
fragment Assignments: changesNothing?='true' | assignments+=Assignment ('&' assignments+=Assignment)*;
Assignment: '(' target=[Named:PRIMED] '=' value=Expression ')';

Player: 'player' name=ID (Possession (',' Possession)*)? 'endplayer';
fragment Possession: modules+=ModuleName | '[' actions+=Action ']';
ModuleName: target=[Module:ID];

Rewards: 'rewards' name=QUOTED? items+=RewardItem* 'endrewards';
RewardItem: (isOnStep?='[' (actions+=Action (',' actions+=Action)*)? ']')? guard=Expression ':' value=Expression ';';

Init: 'init' condition=Expression 'endinit';

Observables:
  'observables' names+=ID (',' names+=ID)* 'endobservables' | 'observable' names+=QUOTED '=' value=Expression ';';

Composition:
  'system' (names+=ID | names+=QUOTED | '|' | '[' | ']' | '(' | ')' | '{' | '}' | ',' | '/' | '<' | '-')+ 'endsystem';

Property: (name=QUOTED ':')? formula=Expression ';'*;

// A temporal operator binds less tightly than all else, and stands only within brackets.
Path infers Expression:
  UnaryPath ({infer Temporal.operands+=current} operator=('U' | 'W' | 'R') bound=StepBound? operands+=UnaryPath)?;
UnaryPath infers Expression: {infer Temporal} operator=('X' | 'F' | 'G') bound=StepBound? operands+=UnaryPath | Expression;
StepBound: comparison=('<=' | '<' | '>=' | '>' | '=') steps+=Sum | '[' steps+=Expression ',' steps+=Expression ']';

// A chain of operators is one flat node, however long it is. `a ? b : c ? d : e` has five operands.
Expression:
  Implication ({infer Conditional.operands+=current} ('?' operands+=Implication ':' operands+=Implication)+)?;
Implication infers Expression: Equivalence ({infer Chain.operands+=current} (operators+='=>' operands+=Equivalence)+)?;
Equivalence infers Expression: Disjunction ({infer Chain.operands+=current} (operators+='<=>' operands+=Disjunction)+)?;
Disjunction infers Expression: Conjunction ({infer Chain.operands+=current} (operators+='|' operands+=Conjunction)+)?;
Conjunction infers Expression: Negation ({infer Chain.operands+=current} (operators+='&' operands+=Negation)+)?;
Negation infers Expression: {infer Not} '!' operand=Negation | Equality;
Equality infers Expression: Order ({infer Chain.operands+=current} (operators+=('=' | '!=') operands+=Order)+)?;
Order infers Expression: Sum ({infer Chain.operands+=current} (operators+=('<' | '<=' | '>' | '>=') operands+=Sum)+)?;
Sum infers Expression: Product ({infer Chain.operands+=current} (operators+=('+' | '-') operands+=Product)+)?;
Product infers Expression: Power ({infer Chain.operands+=current} (operators+=('*' | '/') operands+=Power)+)?;
Power infers Expression: Operand ({infer Chain.operands+=current} (operators+='^' operands+=Operand)+)?;

Operand infers Expression:
  Call | Reference | NextValue | LabelName
  | {infer Numeral} digits=NUMBER
  | {infer Group} '(' inner=Path ')'
  | {infer Truth} (value?='true' | 'false')
  | {infer Minus} '-' operand=Operand
  | Measure | Quantifier | Strategic | Filter;

Reference: target=[Named:ID];
NextValue: target=[Named:PRIMED];
LabelName: target=[Labelled:QUOTED];

Call:
  (callee=('min' | 'max' | 'floor' | 'ceil' | 'round' | 'pow' | 'mod' | 'log'
    | 'multi' | 'comp' | 'and' | 'or' | 'not' | 'impl' | 'equiv') '(' | 'func' '(' callee=ID ',')
  operands+=Path (',' operands+=Path)* ')';

Measure:
  operator=('P' | 'Pmin' | 'Pmax' | 'Pminmin' | 'Pminmax' | 'Pmaxmin' | 'Pmaxmax'
    | 'R' | 'Rmin' | 'Rmax' | 'Rminmin' | 'Rminmax' | 'Rmaxmin' | 'Rmaxmax' | 'S')
  ('(' modifier=ID ')')? (rewards=RewardsName ('/' divisor=RewardsName)?)?
  optima+=('min' | 'max' | 'minmin' | 'minmax' | 'maxmin' | 'maxmax')* Question?
  '[' (isLongRun?='S' ']' | (gathering=Gathering | path=Path) startsIn=StartFilter? ']');
fragment Question: isAsked?='=' '?' | comparison=('<' | '<=' | '>' | '>=') bound=Expression;
RewardsName:
  '{' ('disc' '=' discount=Expression | (target=[Rewards:QUOTED] | position=Expression) (',' 'disc' '=' discount=Expression)?) '}';
Gathering: operator='C' ('<=' steps=Expression)? | operator='I' '=' steps=Expression | operator=('Fc' | 'F0') goal=Expression;
StartFilter: '{' states=Expression '}' ('{' optima+=('min' | 'max') '}')*;

Quantifier: operator=('E' | 'A') '[' path=Path ']';

Strategic:
  (enforces?='<<' Coalitions '>>' | '[[' Coalitions ']' ']') ('{' options+=Expression (',' options+=Expression)* '}')?
  (measure=Measure | equilibrium=Equilibrium | '(' objectives=Path ')');
fragment Coalitions: (isEveryone?='*' | Members)? (separators+=':' Members)*;
fragment Members: players+=PlayerName (',' players+=PlayerName)*;
PlayerName: target=[Player:ID] | position=NUMBER;
Equilibrium: optimum=('min' | 'max') Question '(' sum=Expression ')';

Filter: 'filter' '(' (operator=ID | operator=('+' | '&' | '|')) ',' operand=Path (',' states=Path)? ')';

hidden terminal SPACE: /[\s\u001A\u00AD\u200B-\u200F\u2060-\u2064\uFE0F]+/;
hidden terminal SL_COMMENT: /\/\/[^\n\r]*/;
terminal NUMBER: /[0-9]*\.?[0-9]+([eE][+-]?[0-9]+)?/;
terminal QUOTED: /["“”][\p{L}_][\p{L}\p{M}\p{N}\p{Cf}_]*["“”]/u;
// The prime is part of the token, so that `(x'` starts an assignment and `(x` a probability.
terminal PRIMED: /[\p{L}_][\p{L}\p{M}\p{N}\p{Cf}_]*['’‘′´]/u;
terminal ID: /[\p{L}_][\p{L}\p{M}\p{N}\p{Cf}_]*(?<!\u0338)/u;
