using Dent.Numerics;
using Dent.Text;

namespace Dent.Syntax;

internal sealed record Name(string Text, Location Location);

internal abstract record ExpressionSyntax(Location Location);

/// <summary>Where a syntax error left no expression. Only a <see cref="BrokenDeclaration"/> has one.</summary>
internal sealed record MissingSyntax(Location Location) : ExpressionSyntax(Location);

internal sealed record NumeralSyntax(Rational Value, Location Location) : ExpressionSyntax(Location);

internal sealed record BooleanSyntax(bool Value, Location Location) : ExpressionSyntax(Location);

/// <summary><c>name</c> or <c>name[index]</c>.</summary>
internal sealed record ReferenceSyntax(Name Name, ExpressionSyntax? Index, Location Location)
    : ExpressionSyntax(Location);

internal sealed record UnarySyntax(TokenKind Operator, ExpressionSyntax Operand, Location Location)
    : ExpressionSyntax(Location);

internal sealed record ChainLink(TokenKind Operator, ExpressionSyntax Operand);

/// <summary>
/// Operators of one precedence, kept flat so that a long sum is not a deep tree. They apply from the left.
/// </summary>
internal sealed record ChainSyntax(ExpressionSyntax First, IReadOnlyList<ChainLink> Links, Location Location)
    : ExpressionSyntax(Location);

internal sealed record PowerSyntax(ExpressionSyntax Base, ExpressionSyntax Exponent, Location Location)
    : ExpressionSyntax(Location);

internal sealed record CaseSyntax(ExpressionSyntax Condition, ExpressionSyntax Value);

/// <summary>
/// An <c>if</c> with all the <c>else if</c>s that follow it, kept flat so that a long table is not a deep tree.
/// </summary>
internal sealed record ConditionalSyntax(IReadOnlyList<CaseSyntax> Cases, ExpressionSyntax Else, Location Location)
    : ExpressionSyntax(Location);

internal sealed record LetSyntax(Name Name, ExpressionSyntax Value, ExpressionSyntax Body, Location Location)
    : ExpressionSyntax(Location);

/// <summary><c>sum(i in TYPE : Body)</c>, or the same with another word.</summary>
internal sealed record AggregateSyntax(Name Word, VariableSyntax Index, ExpressionSyntax Body, Location Location)
    : ExpressionSyntax(Location);

internal sealed record FunctionSyntax(Name Name, IReadOnlyList<ExpressionSyntax> Arguments, Location Location)
    : ExpressionSyntax(Location);

internal sealed record OutcomeSyntax(ExpressionSyntax Weight, ExpressionSyntax Value);

internal sealed record ChoiceSyntax(IReadOnlyList<OutcomeSyntax> Outcomes, Location Location)
    : ExpressionSyntax(Location);

internal sealed record UniformSyntax(TypeSyntax Over, Location Location) : ExpressionSyntax(Location);

internal abstract record TypeSyntax(Location Location);

/// <summary>A declared type, or <c>bool</c>, <c>int</c> or <c>number</c>.</summary>
internal sealed record NamedTypeSyntax(Name Name) : TypeSyntax(Name.Location);

internal sealed record RangeSyntax(
    ExpressionSyntax First, ExpressionSyntax Last, ExpressionSyntax? Step, Location Location)
    : TypeSyntax(Location);
