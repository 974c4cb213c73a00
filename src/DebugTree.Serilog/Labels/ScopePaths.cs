using Serilog.Events;
using Serilog.Parsing;
using Property = System.Collections.Generic.KeyValuePair<string, object?>;

namespace DebugTree.Adapters;

/// <summary>The paths that Serilog copies to each event from the scopes of ASP.NET Core and of HttpClient.</summary>
internal static class ScopePaths
{
    /// <summary>One that the message names stays, since its author chose to log it.</summary>
    public static void RemoveFrom(List<Property> properties, MessageTemplate template)
    {
        for (var i = properties.Count - 1; i >= 0; i--)
        {
            if (properties[i].Key is RouteValues.PathProperty or "Uri" && !Names(template, properties[i].Key))
                properties.RemoveAt(i);
        }
    }

    private static bool Names(MessageTemplate template, string name)
    {
        foreach (var token in template.Tokens)
        {
            if (token is PropertyToken property && property.PropertyName == name)
                return true;
        }

        return false;
    }
}
