using DebugTree.Adapters;

namespace DebugTree.AspNetCore;

/// <summary>Identifies a place in a worker's code by the event or the call that it makes.</summary>
internal readonly record struct TurnStep(int Hash, bool IsCall)
{
    public static TurnStep OfCall(string label) => new(HashOf(label), IsCall: true);

    /// <summary>A state that is no template is known only by its type.</summary>
    public static TurnStep OfEvent<TState>(TState state)
    {
        var template = TemplateOf(state as IReadOnlyList<KeyValuePair<string, object?>>) ?? state as string;
        return new(HashOf(template ?? typeof(TState).Name), IsCall: false);
    }

    private static string? TemplateOf(IReadOnlyList<KeyValuePair<string, object?>>? values)
    {
        // The list is the application's code, and the stock console does not read it.
        try
        {
            return values is [.., { Key: LogValues.Template, Value: string text }] ? text : null;
        }
        catch (Exception error)
        {
            TreeDiagnostics.Report(error);
            return null;
        }
    }

    // Numbers are left out, since an interpolated message or a path has others in each turn.
    private static int HashOf(string text)
    {
        var hash = default(HashCode);
        foreach (var character in text)
        {
            if (!char.IsDigit(character))
                hash.Add(character);
        }

        return hash.ToHashCode();
    }
}
