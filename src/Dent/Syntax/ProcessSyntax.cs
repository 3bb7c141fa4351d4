using Dent.Text;

namespace Dent.Syntax;

internal abstract record ProcessSyntax(Location Location);

internal sealed record NilSyntax(Location Location) : ProcessSyntax(Location);

internal sealed record CallSyntax(Name Name, IReadOnlyList<ExpressionSyntax> Arguments, Location Location)
    : ProcessSyntax(Location);

internal sealed record ParallelSyntax(IReadOnlyList<ProcessSyntax> Parts, Location Location) : ProcessSyntax(Location);

internal sealed record ReplicationSyntax(VariableSyntax Index, ProcessSyntax Body, Location Location)
    : ProcessSyntax(Location);

internal sealed record RestrictionSyntax(ProcessSyntax Body, IReadOnlyList<ReferenceSyntax> Channels, Location Location)
    : ProcessSyntax(Location);

/// <summary>Steps that each end in "and then the rest", kept flat so that a long sequence is not a deep tree.</summary>
internal sealed record SequenceSyntax(IReadOnlyList<StepSyntax> Steps, ProcessSyntax Last, Location Location)
    : ProcessSyntax(Location);

internal abstract record StepSyntax(Location Location);

/// <summary><c>tick^Count . rest</c>.</summary>
internal sealed record DelaySyntax(ExpressionSyntax? Count, Location Location) : StepSyntax(Location);

/// <summary><c>Device!Value . rest</c> or <c>Device?Variable . rest</c>.</summary>
internal sealed record ActionSyntax(
    ReferenceSyntax Device, bool IsSend, ExpressionSyntax? Value, Name? Variable, Location Location)
    : StepSyntax(Location);

/// <summary><c>[ Action . Success ] rest</c>.</summary>
internal sealed record AttemptSyntax(ActionSyntax Action, ProcessSyntax Success) : StepSyntax(Action.Location);

/// <summary><c>if Condition then Then else rest</c>.</summary>
internal sealed record BranchSyntax(ExpressionSyntax Condition, ProcessSyntax Then, Location Location)
    : StepSyntax(Location);

/// <summary><c>let Name = Value in rest</c>.</summary>
internal sealed record DefineSyntax(Name Name, ExpressionSyntax Value, Location Location) : StepSyntax(Location);
