using System.Diagnostics;
using Dent.Binding;

namespace Dent.Tests.Binding;

/// <summary>A bound tree written out with every grouping explicit, and each variable with its slot.</summary>
internal static class BoundText
{
    public static string Of(BoundProcess process) => process switch
    {
        BoundNil => "nil",
        BoundDelay delay => $"tick^{Of(delay.Count)}.{Of(delay.Next)}",
        BoundPrefix { Timeout: { } timeout } prefix => $"[{Of(prefix.Action)}.{Of(prefix.Next)}]{Of(timeout)}",
        BoundPrefix prefix => $"{Of(prefix.Action)}.{Of(prefix.Next)}",
        BoundBranch branch => $"if({Of(branch.Condition)}, {Of(branch.Then)}, {Of(branch.Else)})",
        BoundParallel parallel => $"({string.Join(" || ", parallel.Parts.Select(Of))})",
        BoundReplication each => $"par({Of(each.Index)}, {Of(each.Range.First)}, {Of(each.Range.Last)}, {Of(each.Range.Step)}, {Of(each.Body)})",
        BoundRestriction restriction => $"hide({Of(restriction.Body)}, {string.Join(", ", restriction.Channels.Select(Of))})",
        BoundCall call => $"{call.Definition.Name}({string.Join(", ", call.Arguments.Select(Of))})",
        _ => throw new UnreachableException(),
    };

    public static string Of(BoundExpression expression) => expression switch
    {
        BoundLiteral literal => literal.Type.Format(literal.Value),
        BoundVariable variable => Of(variable.Variable),
        BoundQuantity quantity => Of(quantity.Device),
        BoundOperation operation => $"{operation.Operation}({string.Join(", ", operation.Operands.Select(Of))})",
        BoundConditional choice => choice.Cases.Reverse().Aggregate(
            Of(choice.Else), (otherwise, each) => $"if({Of(each.Condition)}, {Of(each.Value)}, {otherwise})"),
        BoundChoice choice => $"{{{string.Join(", ", choice.Branches.Select(branch => $"{Of(branch.Weight)}: {Of(branch.Value)}"))}}}",
        BoundUniform uniform => $"uniform({uniform.Over.Name})",
        _ => throw new UnreachableException(),
    };

    private static string Of(Variable variable) => $"{variable.Name}{variable.Position}";

    private static string Of(DeviceReference reference) => reference.Device.Name + (reference.Index is null ? "" : $"[{Of(reference.Index)}]");

    private static string Of(BoundAction action) =>
        Of(action.Device) + (action.IsSend ? "!" : "?") + (action.Value is { } value ? Of(value) : action.Variable is { } variable ? Of(variable) : "");
}
