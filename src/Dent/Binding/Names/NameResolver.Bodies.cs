using Dent.Binding.Library;
using Dent.Syntax;

namespace Dent.Binding.Names;

/// <summary>What each kind of expression, type and process names, and which of its parts see a new variable.</summary>
internal sealed partial class NameResolver
{
    private void Visit(object syntax, Surroundings around)
    {
        switch (syntax)
        {
            case ReferenceSyntax reference:
                Refer(reference.Name, NameRole.Value, Space.Value, around);
                Queue(around, reference.Index);
                break;
            case NamedTypeSyntax type:
                Refer(type.Name, NameRole.Type, Space.Type, around);
                break;
            case FunctionSyntax call:
                VisitFunction(call, around);
                break;
            case LetSyntax let:
                Queue(around, let.Value);
                Queue(Enter(let.Name, around), let.Body);
                break;
            case AggregateSyntax aggregate:
                var builtIn = BuiltInSymbols.Find(Space.Function, aggregate.Word.Text);
                Note(aggregate.Word, NameRole.Function, builtIn, around);
                Queue(Enter(aggregate.Index, around), aggregate.Body);
                break;
            case CallSyntax call:
                VisitCall(call, around);
                break;
            case ReplicationSyntax replication:
                Queue(Enter(replication.Index, around), replication.Body);
                break;
            case RestrictionSyntax restriction:
                Queue(around, restriction.Body);
                foreach (var channel in restriction.Channels)
                {
                    VisitDevice(channel, NameRole.Channel, around);
                }

                break;
            case SequenceSyntax sequence:
                Queue(sequence.Steps.Aggregate(around, VisitStep), sequence.Last);
                break;
            case ParallelSyntax parallel:
                Queue(around, parallel.Parts);
                break;
            case NilSyntax or MissingSyntax:
                break;
            default:
                Queue(around, Mentions.Children(syntax));
                break;
        }
    }

    /// <summary>Returns the surroundings of what follows the step.</summary>
    private Surroundings VisitStep(Surroundings around, StepSyntax step)
    {
        switch (step)
        {
            case DelaySyntax delay:
                Queue(around, delay.Count);
                return around;
            case DefineSyntax define:
                Queue(around, define.Value);
                return Enter(define.Name, around);
            case BranchSyntax branch:
                Queue(around, branch.Condition, branch.Then);
                return around;
            case AttemptSyntax attempt:
                Queue(VisitStep(around, attempt.Action), attempt.Success);
                return around;
            case ActionSyntax action:
                var device = VisitDevice(action.Device, NameRole.Device, around);
                Queue(around, action.Value);
                return action.Variable is { } received ? Enter(received, around, source: device) : around;
            default:
                throw BoundTree.Unknown(step);
        }
    }

    private Symbol? VisitDevice(ReferenceSyntax device, NameRole role, Surroundings around)
    {
        Queue(around, device.Index);
        return Refer(device.Name, role, Space.Device, around);
    }

    private void VisitFunction(FunctionSyntax call, Surroundings around)
    {
        var arguments = call.Arguments.ToList();
        var function = Refer(call.Name, NameRole.Function, Space.Function, around);
        if (function is BuiltInSymbol { Name: ExpressionBinder.Sent } && arguments is [ReferenceSyntax channel, ..])
        {
            VisitDevice(channel, NameRole.Channel, around);
            arguments.RemoveAt(0);
        }

        Queue(around, arguments);
    }

    private void VisitCall(CallSyntax call, Surroundings around)
    {
        var arguments = call.Arguments.ToList();
        var isShipped = Refer(call.Name, NameRole.Process, Space.Process, around) is BuiltInSymbol;
        if (isShipped && arguments is [ReferenceSyntax device, ..])
        {
            VisitDevice(device, NameRole.Device, around);
            arguments.RemoveAt(0);
        }

        if (isShipped && arguments is [.., ReferenceSyntax { Index: null } last] && IsForever(last.Name.Text, around))
        {
            Note(last.Name, NameRole.Value, BuiltInSymbols.Forever, around);
            arguments.RemoveAt(arguments.Count - 1);
        }

        Queue(around, arguments);
    }

    // Only what could be a number of slots hides the word. A member of an enum, or a device, does not.
    private bool IsForever(string name, Surroundings around)
    {
        var declared = (symbols.Find(Space.Value, name) as DeclaredSymbol)?.Declaration;
        var isHidden = around.Variables.ContainsKey(name) || declared is ConstantDeclaration or FunctionDeclaration;
        return name == AttackLibrary.Forever && !isHidden;
    }
}
