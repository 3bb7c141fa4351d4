using Dent.Metric.Games;
using Dent.Numerics;

namespace Dent.Metric.Answers;

/// <summary>
/// One answer as a linear program over flows. A unit of mass enters the plan. At each node it takes a choice, is
/// matched with a row (a state of the challenge) if the node is a stop, or is given up. No node passes on more than it
/// receives and no row takes more than its probability, so there is a constraint for each node and then for each row.
/// </summary>
/// <remarks>
/// The variables are the constraints' slacks, then the matches in the order of the costs, then the choices from last to
/// first. In that order a basis is nearly triangular. A node's slack is the mass given up there.
/// </remarks>
internal sealed class FlowProgram
{
    private int[] nodeOfStop = [];
    private int[] nodeOfChoice = [];

    public Plan Plan { get; private set; } = null!;

    public int Nodes { get; private set; }

    public int Rows { get; private set; }

    public int Stops { get; private set; }

    public int Constraints { get; private set; }

    public int Variables { get; private set; }

    private int FirstChoiceVariable { get; set; }

    public ReadOnlySpan<int> NodeOfStop => nodeOfStop.AsSpan(0, Stops);

    public void Describe(Plan plan, int rows)
    {
        (Plan, Nodes, Rows, Stops) = (plan, plan.NodeCount, rows, plan.Stops.Length);
        Constraints = Nodes + Rows;
        FirstChoiceVariable = Constraints + (Rows * Stops);
        Variables = FirstChoiceVariable + plan.ChoiceCount;
        Scratch.Sized(ref nodeOfStop, Stops);
        Scratch.Sized(ref nodeOfChoice, plan.ChoiceCount);
        for (var node = 0; node < Nodes; node++)
        {
            if (plan.StopOf(node) != Plan.NoStop)
            {
                nodeOfStop[plan.StopOf(node)] = node;
            }

            for (var (choice, end) = plan.Choices(node); choice < end; choice++)
            {
                nodeOfChoice[choice] = node;
            }
        }
    }

    public int MatchVariable(int row, int stop) => Constraints + (row * Stops) + stop;

    public int ChoiceVariable(int choice) => Variables - 1 - choice;

    public bool IsMatch(int variable) => variable >= Constraints && variable < FirstChoiceVariable;

    public bool IsChoice(int variable) => variable >= FirstChoiceVariable;

    /// <summary>A match's index into the costs.</summary>
    public int CellOf(int variable) => variable - Constraints;

    public int ChoiceOf(int variable) => Variables - 1 - variable;

    /// <summary>The constraint that the variable's mass is drawn from: a node, but for a row's slack.</summary>
    public int SourceOf(int variable)
    {
        if (IsChoice(variable))
        {
            return nodeOfChoice[ChoiceOf(variable)];
        }

        return IsMatch(variable) ? nodeOfStop[CellOf(variable) % Stops] : variable;
    }

    /// <summary>Lists the variable's coefficients in the constraints.</summary>
    public void WriteColumn<T>(int variable, T[] probabilities, List<Weighted<T>> column)
        where T : struct, IScalar<T>
    {
        column.Clear();
        column.Add(new(SourceOf(variable), T.One));
        if (IsMatch(variable))
        {
            column.Add(new(Nodes + (CellOf(variable) / Stops), T.One));
        }
        else if (IsChoice(variable))
        {
            foreach (var (next, probability) in Plan.Outcomes(ChoiceOf(variable)))
            {
                if (next != Plan.Lost)
                {
                    column.Add(new(next, default(T) - probabilities[probability]));
                }
            }
        }
    }
}
