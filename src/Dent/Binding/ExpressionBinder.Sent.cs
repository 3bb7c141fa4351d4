using Dent.Syntax;

namespace Dent.Binding;

internal sealed partial class ExpressionBinder
{
    public const string Sent = "sent";

    private BoundExpression BindSent(FunctionSyntax syntax)
    {
        var (name, arguments, at) = syntax;
        if (!Permits(new Demand(Access.Outputs, "uses 'sent'", at)))
        {
            return Fail(BindingErrors.SentOutOfPlace(at), at);
        }

        if (arguments.Count is not (1 or 2))
        {
            return Fail(BindingErrors.ArgumentCount(name, "1 or 2", arguments, "sent(c) or sent(c, v)"), at);
        }

        if (BindChannel(arguments[0]) is not { } channel)
        {
            return Expressions.Error(at);
        }

        if (arguments is not [_, var written])
        {
            return new BoundSent(channel, null, at);
        }

        if (channel.Device.Type is not { } type)
        {
            return Fail(BindingErrors.CarriesNoValue(written.Location, channel.Device, "Leave the value out."), at);
        }

        var value = Bind(written, type);
        var canBeChecked = type is not ErrorType && value.Type is not ErrorType;
        return canBeChecked && value is BoundLiteral known && !type.Contains(known.Value)
            ? Fail(BindingErrors.NeverSent(known, channel.Device), at)
            : new BoundSent(channel, value, at);
    }

    private DeviceReference? BindChannel(ExpressionSyntax syntax)
    {
        if (syntax is not ReferenceSyntax reference)
        {
            var written = new Name(syntax.Location.Text.ToString(), syntax.Location);
            var help = "The first argument of sent names a channel.";
            scope.Diagnostics.Add(BindingErrors.WrongKind(written, "an expression", "a channel", help));
            return null;
        }

        var devices = scope.Globals.Devices;
        if (devices.GetValueOrDefault(reference.Name.Text) is { Kind: DeviceKind.Channel } channel)
        {
            return BindMember(channel, reference);
        }

        var channels = devices.Values.Where(device => device.Kind == DeviceKind.Channel);
        scope.ReportMissing(reference.Name, "channel", channels.Select(device => device.Name));
        return null;
    }
}
