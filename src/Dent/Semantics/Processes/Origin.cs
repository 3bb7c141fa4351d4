using Dent.Binding;
using Dent.Numerics;

namespace Dent.Semantics.Processes;

/// <summary>The call that started a component, which names it for people: <c>Ctrl(2)</c>.</summary>
internal readonly record struct Origin(ProcessDefinition Definition, Rational[] Variables)
{
    public override string ToString() => Variables is var variables && Definition.Use is { } use ? use.Location.Text.ToString()
        : Definition.Parameters.Count == 0 ? Definition.Name
        : $"{Definition.Name}({string.Join(", ", Definition.Parameters.Select(parameter => parameter.Type.Format(variables[parameter.Position])))})";
}
