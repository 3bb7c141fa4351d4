using Dent.Control;
using Dent.Numerics;

namespace Dent.Risk.AllTime;

/// <summary>
/// Solves <see cref="Equations"/> one strong component at a time: it fixes a <em>policy</em>, which is one option for
/// each choice, solves the linear equations that remain, and switches to any better option, until there is none. Unlike
/// plain iteration, that takes no longer when the event is a billion slots away.
/// </summary>
internal abstract class PolicyIteration<T>(Equations equations, int[] policy, Budget budget)
    where T : struct, IScalar<T>
{
    private readonly T[] weights = [.. equations.Probabilities.Select(T.From)];
    private readonly int[] positionInComponent = PositionsInComponents(equations);

    public T[] Values { get; } = new T[equations.Count];

    public int[] Policy => policy;

    protected Equations Equations => equations;

    protected Budget Budget => budget;

    /// <summary>How many policies to try in one component before giving up on it.</summary>
    protected abstract int MostPolicies { get; }

    /// <summary>How many sweeps may look for better options before the equations are solved again.</summary>
    protected abstract int MostSweeps { get; }

    public void Solve()
    {
        var components = equations.Components;
        for (var component = 0; component < components.Count; component++)
        {
            budget.Report("Working out the risk for all time", component, "groups of states");
            if (components.IsCyclic(component))
            {
                SolveCyclic(component);
            }
            else
            {
                Sweep(components[component]);
            }
        }
    }

    /// <summary>Sets the values of a cyclic component to those of the policy.</summary>
    protected abstract void Evaluate(int component);

    protected abstract bool Exceeds(T left, T right);

    /// <summary>What is added to an equation on purpose, if anything.</summary>
    protected virtual T Bias(int unknown) => default;

    /// <summary>The right side of an equation under the policy.</summary>
    protected T Apply(int unknown)
    {
        var sum = ConstantOf(unknown);
        if (equations.IsChoice(unknown))
        {
            return sum + Values[policy[unknown]];
        }

        var terms = equations.Dependencies[unknown];
        for (var i = 0; i < terms.Length; i++)
        {
            sum += weights[equations.ProbabilityId(unknown, i)] * Values[terms[i]];
        }

        return sum;
    }

    /// <summary>
    /// The component's equations under the policy, in the order of its members, with all else as constants.
    /// </summary>
    protected LinearSystem<T> ChainOf(int component)
    {
        var chain = new LinearSystem<T>();
        foreach (var unknown in equations.Components[component])
        {
            var isChoice = equations.IsChoice(unknown);
            var terms = isChoice ? policy.AsSpan(unknown, 1) : equations.Dependencies[unknown];
            var constant = ConstantOf(unknown);
            for (var i = 0; i < terms.Length; i++)
            {
                var weight = isChoice ? T.One : weights[equations.ProbabilityId(unknown, i)];
                if (equations.Components.Of(terms[i]) == component)
                {
                    chain.Add(positionInComponent[terms[i]], weight);
                }
                else
                {
                    constant += weight * Values[terms[i]];
                }
            }

            chain.EndEquation(constant);
        }

        return chain;
    }

    protected void SolveChain(int component, CycleSolver<T> solver)
    {
        var solution = ChainOf(component).Solve(solver, budget.Check);
        foreach (var unknown in equations.Components[component])
        {
            Values[unknown] = solution[positionInComponent[unknown]];
        }
    }

    private static int[] PositionsInComponents(Equations equations)
    {
        var positions = new int[equations.Count];
        for (var component = 0; component < equations.Components.Count; component++)
        {
            var members = equations.Components[component];
            for (var i = 0; i < members.Length; i++)
            {
                positions[members[i]] = i;
            }
        }

        return positions;
    }

    private T ConstantOf(int unknown) => equations.Pays(unknown) ? T.One + Bias(unknown) : Bias(unknown);

    private void SolveCyclic(int component)
    {
        for (var tried = 0; tried < MostPolicies; tried++)
        {
            Evaluate(component);
            var switchingSweeps = 0;
            while (switchingSweeps < MostSweeps && Sweep(equations.Components[component]))
            {
                switchingSweeps++;
            }

            if (switchingSweeps == 0)
            {
                return;
            }
        }
    }

    /// <summary>Updates each value in turn, with the best option so far. Returns whether the policy changed.</summary>
    private bool Sweep(ReadOnlySpan<int> unknowns)
    {
        var switched = false;
        foreach (var unknown in unknowns)
        {
            budget.Check();
            foreach (var option in equations.IsChoice(unknown) ? equations.Dependencies[unknown] : [])
            {
                var (offered, held) = (Values[option], Values[policy[unknown]]);
                if (equations.Aim == Aim.Most ? Exceeds(offered, held) : Exceeds(held, offered))
                {
                    (policy[unknown], switched) = (option, true);
                }
            }

            Values[unknown] = Apply(unknown);
        }

        return switched;
    }
}
