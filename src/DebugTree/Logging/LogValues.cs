using DebugTree.Values;

namespace DebugTree.Adapters;

/// <summary>Structured values on their way from a logging library to a node.</summary>
internal static class LogValues
{
    /// <summary>The property in which a finished tree is sent to a logger. Our adapters skip such events.</summary>
    public const string Listing = "DebugTreeListing";

    /// <summary>The entry in which Microsoft.Extensions.Logging passes the message template.</summary>
    public const string Template = "{OriginalFormat}";

    /// <summary>What an event's label starts with, by its <see cref="TreeLevel"/>.</summary>
    public static readonly string[] LevelTags = ["[TRC] ", "[DBG] ", "[INF] ", "[WRN] ", "[ERR] ", "[CRT] "];

    public static string Pairs(IEnumerable<KeyValuePair<string, object?>> properties) =>
        string.Join(", ", properties.Select(Pair));

    /// <summary>The label of an ASP.NET Core request's root.</summary>
    public static string Request(object? path) => $"Request {path}";

    private static string Pair(KeyValuePair<string, object?> property) =>
        $"{property.Key}={(PropertyNames.IsSecret(property.Key) ? ValueText.Masked : ValueText.Of(property.Value))}";
}
