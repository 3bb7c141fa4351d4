using Dent.Binding;
using Dent.Numerics;
using World = System.Collections.Immutable.ImmutableDictionary<Dent.Tests.Reference.Port, Dent.Numerics.Rational>;

namespace Dent.Tests.Reference;

/// <summary>The declared draws of one tick: every member of each, whether or not a <c>next</c> names them.</summary>
internal static class ReferenceDraws
{
    /// <summary>The world with a value for each draw, in every way that they can fall.</summary>
    public static IEnumerable<(World World, Rational Chance)> Of(BoundModel model, World world)
    {
        var open = model.Devices.Where(device => device.Kind == DeviceKind.Draw).SelectMany(Port.Members)
            .Where(port => !world.ContainsKey(port)).ToList();
        if (open.Count == 0)
        {
            return [(world, 1)];
        }

        var ready = open.First(port => !Named(port.Device.Value!).Intersect(open.Select(each => each.Device)).Any());
        var scope = (ReferenceExpressions.Empty with { World = world }).With(ready.Device.Index, ready.Index);
        return
            from first in scope.Draw(ready.Device.Value!)
            from rest in Of(model, world.Add(ready, first.Value))
            select (rest.World, first.Chance * rest.Chance);
    }

    private static IEnumerable<Device> Named(BoundExpression expression) => expression.Parts().SelectMany(
        part => part switch
        {
            BoundQuantity quantity => [quantity.Device.Device],
            BoundApplication call => Named(call.Function.Body),
            _ => [],
        });
}
