using System.Diagnostics;
using System.Globalization;
using Dent.Binding.Library;
using Dent.Syntax;

namespace Dent.Binding;

/// <summary>Checks the body of one definition or flag.</summary>
internal sealed class ProcessBinder(Scope scope, LibraryBinder library)
{
    // How many `if`s and `par`s stand between the start of the body and here.
    private int guards;

    public Scope Scope { get; } = scope;

    public ExpressionBinder Values { get; } = new(scope, Access.Variables);

    /// <summary>Whether a condition may keep the process from ever getting here.</summary>
    public bool IsGuarded => guards > 0;

    /// <summary>The definition's parameters must be in scope.</summary>
    public void BindBody(ProcessDefinition definition, ProcessSyntax body)
    {
        definition.Body = Bind(body);
        definition.VariableCount = Scope.VariableCount;
    }

    /// <summary>The device if it is one that <paramref name="fits"/>, and else null after an error.</summary>
    public DeviceReference? BindDevice(
        ReferenceSyntax syntax, string wanted, Func<DeviceKind, bool> fits, bool wholeFamily = false)
    {
        if (Scope.Target is { } target)
        {
            return target.ReferenceAt(syntax.Location);
        }

        var devices = Scope.Globals.Devices;
        if (devices.TryGetValue(syntax.Name.Text, out var device) && fits(device.Kind))
        {
            return Values.BindMember(device, syntax, wholeFamily);
        }

        if (!Scope.Globals.SkippedNames.Contains(syntax.Name.Text))
        {
            ReportUnfit(syntax.Name, wanted, fits);
        }

        return null;
    }

    private void ReportUnfit(Name name, string wanted, Func<DeviceKind, bool> fits)
    {
        var fitting = Scope.Globals.Devices.Values.Where(device => fits(device.Kind)).Select(device => device.Name);
        var isOtherDevice = Scope.Globals.Devices.ContainsKey(name.Text);
        var help = isOtherDevice && fitting.Any() ? $"These would fit: {BindingErrors.List(fitting)}." : null;
        Scope.ReportMissing(name, wanted, fitting, help);
    }

    private BoundProcess Bind(ProcessSyntax syntax) => !StackGuard.HasRoom ? BindOnFreshStack(syntax) : syntax switch
    {
        NilSyntax => new BoundNil(syntax.Location),
        CallSyntax call => BindCall(call) ?? (BoundProcess)new BoundNil(syntax.Location),
        SequenceSyntax sequence => BindSequence(sequence),
        ParallelSyntax parallel => new BoundParallel([.. parallel.Parts.Select(Bind)], syntax.Location),
        ReplicationSyntax replication => BindReplication(replication),
        RestrictionSyntax restriction =>
            new BoundRestriction(Bind(restriction.Body), BindHidden(restriction), syntax.Location),
        _ => throw new UnreachableException(),
    };

    private BoundProcess BindOnFreshStack(ProcessSyntax syntax) => StackGuard.Run(() => Bind(syntax));

    private List<DeviceReference> BindHidden(RestrictionSyntax syntax) =>
        [.. syntax.Channels.Select(BindHiddenChannel).OfType<DeviceReference>()];

    private DeviceReference? BindHiddenChannel(ReferenceSyntax channel) =>
        BindDevice(channel, "channel", kind => kind == DeviceKind.Channel, wholeFamily: true);

    private BoundReplication BindReplication(ReplicationSyntax syntax)
    {
        var (range, type) = new TypeBinder(Scope).BindReplication(syntax.Index.Type);
        var mark = Scope.Mark;
        guards++;
        var index = Scope.Declare(syntax.Index.Name.Text, type);
        var replication = new BoundReplication(index, range, Bind(syntax.Body), syntax.Location);
        guards--;
        Scope.Forget(mark);
        return replication;
    }

    // Names come into scope from left to right, but each node holds the one after it, so they are built from the right.
    private BoundProcess BindSequence(SequenceSyntax syntax)
    {
        var (mark, outerGuards) = (Scope.Mark, guards);
        var steps = syntax.Steps.Select(BindStep).ToList();
        var process = Bind(syntax.Last);
        Scope.Forget(mark);
        guards = outerGuards;
        for (var i = steps.Count - 1; i >= 0; i--)
        {
            process = steps[i](process);
        }

        return process;
    }

    private Func<BoundProcess, BoundProcess> BindStep(StepSyntax syntax)
    {
        var at = syntax.Location;
        switch (syntax)
        {
            case DelaySyntax delay:
                var count = delay.Count is null
                    ? Expressions.Number(1, at)
                    : Values.Bind(delay.Count, NumberType.Number);
                return rest => new BoundDelay(count, rest, at);
            case DefineSyntax define:
                var value = Values.Bind(define.Value);
                var variable = Values.Declare(define.Name, value);
                return rest => variable is null ? rest : new BoundDefine(variable, value, rest, at);
            case BranchSyntax branch:
                guards++;
                var (condition, then) = (Values.Bind(branch.Condition, EnumType.Bool), Bind(branch.Then));
                return rest => new BoundBranch(condition, then, rest, at);
            case AttemptSyntax { Action.Value: ReferenceSyntax word }
                when word.Name.Text is LibraryTarget.AnyValue or LibraryTarget.Seized && Scope.Target is { } target:
                var device = target.ReferenceAt(at);
                var seizes = word.Name.Text == LibraryTarget.Seized && device.Device.Kind == DeviceKind.Actuator;
                return rest => new BoundTamper(device, rest, at) { Seizes = seizes };
            case AttemptSyntax attempt:
                var mark = Scope.Mark;
                var (attempted, success) = (BindAction(attempt.Action), Bind(attempt.Success));
                Scope.Forget(mark);
                return rest => attempted is null ? rest : new BoundPrefix(attempted, success, rest, at);
            default:
                var action = BindAction((ActionSyntax)syntax);
                return rest => action is null ? rest : new BoundPrefix(action, rest, null, at);
        }
    }

    private BoundAction? BindAction(ActionSyntax syntax)
    {
        static bool IsUsable(DeviceKind kind) => kind is DeviceKind.Channel or DeviceKind.Sensor or DeviceKind.Actuator;
        var reference = BindDevice(syntax.Device, "channel, sensor or actuator", IsUsable);
        var type = reference is null ? ErrorType.Instance : reference.Device.Type;
        if (type is null && Scope.Target is not null)
        {
            return new BoundAction(reference!, syntax.IsSend, null, null, syntax.Location);
        }

        if (type is null && (syntax.Value?.Location ?? syntax.Variable?.Location) is { } surplus)
        {
            const string Help = "Remove this, or give the channel a type.";
            Scope.Diagnostics.Add(BindingErrors.CarriesNoValue(surplus, reference!.Device, Help));
        }
        else if (type is not (null or ErrorType) && syntax is { IsSend: true, Value: null })
        {
            Scope.Diagnostics.Add(BindingErrors.MissingValue(syntax, type));
        }

        var value = syntax.Value is null ? null : Values.Bind(syntax.Value, type ?? ErrorType.Instance);
        var variable = syntax.Variable is null ? null : DeclareReceived(syntax.Variable, type ?? ErrorType.Instance);
        return reference is null ? null : new BoundAction(reference, syntax.IsSend, value, variable, syntax.Location);
    }

    private Variable DeclareReceived(Name name, DataType type)
    {
        var hidesMember = type is EnumType
            && Scope.FindValue(name.Text) is { } hidden
            && hidden.Type == type
            && type.Format(hidden.Value) == name.Text;
        if (hidesMember)
        {
            Scope.Diagnostics.Add(BindingErrors.ReceiveHidesMember(name, type));
        }

        return Scope.Declare(name.Text, type);
    }

    private BoundCall? BindCall(CallSyntax syntax)
    {
        var (name, globals) = (syntax.Name, Scope.Globals);
        if (!globals.Processes.TryGetValue(name.Text, out var definition))
        {
            var mayBeOwn = globals.SkippedNames.Contains(name.Text);
            if (!mayBeOwn && AttackLibrary.Find(name.Text, includeHelpers: Scope.Target is not null) is { } shipped)
            {
                return library.BindCall(shipped, syntax, this);
            }

            var attacks = AttackLibrary.Attacks.Select(attack => attack.Name);
            Scope.ReportMissing(name, "process", globals.Processes.Keys.Concat(attacks).Append("nil"));
            return null;
        }

        var parameters = definition.Parameters;
        if (syntax.Arguments.Count != parameters.Count)
        {
            var wanted = parameters.Count.ToString(CultureInfo.InvariantCulture);
            var usage = BindingErrors.Signature(definition);
            Scope.Diagnostics.Add(BindingErrors.ArgumentCount(name, wanted, syntax.Arguments, usage));
            return null;
        }

        var arguments = syntax.Arguments.Select((argument, i) => Values.Bind(argument, parameters[i].Type));
        return new BoundCall(definition, [.. arguments], syntax.Location);
    }
}
