using Dent.Semantics.Rules;
using Dent.Systems;

namespace Dent.Analysis.Explaining;

/// <summary>Relates the unreduced states of a network to the classes that its game was played on.</summary>
/// <param name="Stepper">The rules, with no reduction.</param>
/// <param name="Classes">The system of classes.</param>
/// <param name="Meanings">What its labels stand for.</param>
/// <param name="ClassOf">The class of a state in a slot.</param>
internal sealed record Abstraction(
    Stepper Stepper, TransitionSystem Classes, IReadOnlyList<LabelMeaning> Meanings, Func<int[], int, int> ClassOf);
