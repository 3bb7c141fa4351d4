using Dent.Binding;
using Dent.Control;
using Dent.Numerics;

namespace Dent.Semantics.Processes;

/// <summary>Resolves calls, conditions and replication until every branch of a process waits at a prefix.</summary>
internal sealed class Unfolder(TermTable terms, Ports ports, Budget budget)
{
    private const int MostCallsInARow = 1_000_000;
    private const int MostBranches = 4_000_000;

    /// <summary>
    /// Whether to go on with a delay that cannot end within the limit on states, as a horizon or a single run can.
    /// </summary>
    public bool AllowsLongDelays { get; set; }

    /// <exception cref="EvaluationException">The model has a fault.</exception>
    public Term Unfold(BoundProcess process, ProcessDefinition definition, Rational[] variables)
    {
        var parts = Parts(new Branch(process, definition, variables));
        return parts.Count == 1 ? parts[0].Term : terms.Group(parts.Select(part => part.Term), terms.Unrestricted);
    }

    /// <summary>The parallel components of a process without parameters.</summary>
    public List<(Term Term, Origin Origin)> Components(ProcessDefinition root) => Parts(Start(root));

    /// <summary>The same, but from inside the outermost restrictions, which is where an attack goes.</summary>
    public (Restriction Hidden, List<(Term Term, Origin Origin)> Components) Open(ProcessDefinition root)
    {
        List<int> hidden = [];
        var branch = Resolve(Start(root));
        while (branch.Process is BoundRestriction restriction)
        {
            hidden.AddRange(Hidden(restriction, branch.Variables));
            branch = Resolve(branch with { Process = restriction.Body });
        }

        return (terms.Restrict(hidden), Parts(branch));
    }

    private static Branch Start(ProcessDefinition root) =>
        new(root.Body, root, new Rational[root.VariableCount]) { Origin = new(root, []), MayRename = true };

    private static Rational TickCount(BoundDelay delay, Rational[] variables)
    {
        var count = Evaluator.Evaluate(delay.Count, variables, null);
        return count.IsInteger && count.Sign >= 0 ? count : throw Faults.BadTickCount(count, delay.Count.Location);
    }

    private static Branch Call(BoundCall call, Branch caller)
    {
        var variables = new Rational[call.Definition.VariableCount];
        for (var i = 0; i < call.Arguments.Count; i++)
        {
            var parameter = call.Definition.Parameters[i];
            variables[i] = Evaluator.Evaluate(call.Arguments[i], caller.Variables, null);
            if (!parameter.Type.Contains(variables[i]))
            {
                var what = $"the argument '{parameter.Name}' of {call.Definition.Name}";
                throw Faults.OutOfType(what, variables[i], parameter.Type, call.Arguments[i].Location);
            }
        }

        // Comparing with the call at the last power of two finds any loop without remembering them all (Brent).
        var repeats = caller.Landmark is var (definition, earlier)
            && definition == call.Definition
            && earlier.AsSpan().SequenceEqual(variables);
        if (repeats || caller.Calls == MostCallsInARow)
        {
            throw Faults.UnguardedRecursion(call, repeats ? null : MostCallsInARow);
        }

        var calls = caller.Calls + 1;
        var landmark = int.IsPow2(calls) ? (call.Definition, variables) : caller.Landmark;
        return new Branch(call.Definition.Body, call.Definition, variables, calls, landmark)
        {
            Origin = caller.MayRename ? new(call.Definition, variables) : caller.Origin,
        };
    }

    private static OutOfBudgetException TooManyBranches(Branch branch) => new(
        StopCause.States,
        $"{Growth.Place(branch.Definition, branch.Process)} forks into more than {MostBranches} processes");

    private List<(Term Term, Origin Origin)> Parts(Branch root)
    {
        List<(Term Term, Origin Origin)> parts = [];

        // An entry with a restriction closes it round the parts that were found since it was opened.
        Stack<(Branch Branch, Restriction? Closing, int FirstPart)> pending = new([(root, null, 0)]);
        for (var branches = 0; pending.TryPop(out var entry); branches++)
        {
            if (entry.Closing is { } closing)
            {
                var group = terms.Group(parts[entry.FirstPart..].Select(part => part.Term), closing);
                parts.RemoveRange(entry.FirstPart, parts.Count - entry.FirstPart);
                if (group.Id != Term.Nil)
                {
                    parts.Add((group, entry.Branch.Origin));
                }

                continue;
            }

            var branch = branches < MostBranches ? Resolve(entry.Branch) : throw TooManyBranches(entry.Branch);
            switch (branch.Process)
            {
                case BoundParallel or BoundReplication:
                    foreach (var fork in Forks(branch).Reverse())
                    {
                        pending.Push((fork with { MayRename = true }, null, 0));
                    }

                    break;
                case BoundRestriction restriction:
                    pending.Push((branch, terms.Restrict([.. Hidden(restriction, branch.Variables)]), parts.Count));
                    pending.Push((branch with { Process = restriction.Body }, null, 0));
                    break;
                case BoundDelay delay:
                    parts.Add((Delay(delay, branch), branch.Origin));
                    break;
                case BoundPrefix or BoundTamper:
                    parts.Add((terms.Leaf(branch.Process, branch.Definition, branch.Variables), branch.Origin));
                    break;
            }
        }

        return parts;
    }

    /// <summary>Follows calls, conditions, lets and delays of no ticks.</summary>
    private Branch Resolve(Branch branch)
    {
        while (true)
        {
            budget.Check();
            switch (branch.Process)
            {
                case BoundCall call:
                    branch = Call(call, branch);
                    break;
                case BoundBranch choice:
                    var condition = Evaluator.Evaluate(choice.Condition, branch.Variables, null);
                    branch = branch with { Process = condition.IsZero ? choice.Else : choice.Then };
                    break;
                case BoundDefine define:
                    var value = Evaluator.Evaluate(define.Value, branch.Variables, null);
                    var variables = Evaluator.With(branch.Variables, define.Variable, value);
                    branch = branch with { Process = define.Next, Variables = variables };
                    break;
                case BoundDelay delay when TickCount(delay, branch.Variables).IsZero:
                    branch = branch with { Process = delay.Next };
                    break;
                default:
                    return branch;
            }
        }
    }

    private Term Delay(BoundDelay delay, Branch branch)
    {
        var count = TickCount(delay, branch.Variables);
        if (AllowsLongDelays || count <= Math.Max(budget.MaxStates, Budget.DefaultMaxStates))
        {
            return terms.Leaf(delay, branch.Definition, branch.Variables, count);
        }

        var place = Growth.Place(branch.Definition, delay);
        throw new OutOfBudgetException(
            StopCause.States,
            $"the delay of {count} ticks in {place} needs more than the limit of {budget.MaxStates} states");
    }

    private static IEnumerable<Branch> Forks(Branch branch)
    {
        if (branch.Process is not BoundReplication { Range: var range } replication)
        {
            return ((BoundParallel)branch.Process).Parts.Select(part => branch with { Process = part });
        }

        var first = Evaluator.Evaluate(range.First, branch.Variables, null);
        var step = Evaluator.Evaluate(range.Step, branch.Variables, null);
        if (step.Sign <= 0)
        {
            throw Faults.BadStep(step, range.Step.Location);
        }

        var last = Evaluator.Evaluate(range.Last, branch.Variables, null);
        var steps = ((last - first) / step).Floor();
        if (steps >= MostBranches)
        {
            throw TooManyBranches(branch);
        }

        var count = steps.Sign < 0 ? 0 : (int)steps.Numerator + 1;
        return Enumerable.Range(0, count).Select(i =>
        {
            Rational[] variables = [.. branch.Variables];
            variables[replication.Index.Position] = first + (step * i);
            return branch with { Process = replication.Body, Variables = variables };
        });
    }

    private IEnumerable<int> Hidden(BoundRestriction restriction, Rational[] variables) =>
        restriction.Channels.Select(channel => channel.Index is null
            ? ports.WholeFamily(channel.Device)
            : ports.Resolve(channel, Evaluator.Evaluate(channel.Index, variables, null)));

    /// <summary>A process with its variables, and the calls that led to it since the last prefix.</summary>
    private readonly record struct Branch(
        BoundProcess Process,
        ProcessDefinition Definition,
        Rational[] Variables,
        int Calls = 0,
        (ProcessDefinition, Rational[])? Landmark = null)
    {
        public Origin Origin { get; init; }

        /// <summary>True from a fork until the next call, which is the one that people know the branch by.</summary>
        public bool MayRename { get; init; }
    }
}
