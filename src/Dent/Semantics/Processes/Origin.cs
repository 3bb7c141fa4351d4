using Dent.Binding;
using Dent.Numerics;

namespace Dent.Semantics.Processes;

/// <summary>The call that started a component, which names it for people: <c>Ctrl(2)</c>.</summary>
internal readonly record struct Origin(ProcessDefinition Definition, Rational[] Variables)
{
    public override string ToString()
    {
        if (Definition.Use is { } use)
        {
            return use.Location.Text.ToString();
        }

        if (Definition.Parameters.Count == 0)
        {
            return Definition.Name;
        }

        // A lambda in a struct cannot use the struct's own members.
        var variables = Variables;
        var arguments = Definition.Parameters.Select(parameter => parameter.Type.Format(variables[parameter.Position]));
        return $"{Definition.Name}({string.Join(", ", arguments)})";
    }
}
