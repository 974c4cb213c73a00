using System.Collections.Concurrent;
using System.Globalization;
using Microsoft.Extensions.Configuration;

namespace DebugTree.Adapters;

/// <summary>
/// Reads one section of the configuration, at the start and again at each reload. Ask for every key, then call
/// <see cref="Finish"/>. A key without a value sets nothing. A bad value throws at the start, and in a reload is
/// reported and gives way to the last good one. A setter may refuse a value with an <see cref="ArgumentException"/>.
/// </summary>
/// <param name="path">Its name in messages, such as <c>Logging:DebugTree</c>.</param>
internal sealed class SettingsReader(IConfiguration section, string path)
{
    private const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;

    // Every key that was asked for, with its last good texts.
    private readonly ConcurrentDictionary<string, string[]> _known = new(StringComparer.OrdinalIgnoreCase);
    private readonly ConcurrentDictionary<string, bool> _listItems = new(StringComparer.OrdinalIgnoreCase);
    private readonly ConcurrentDictionary<string, bool> _reported = new(StringComparer.OrdinalIgnoreCase);
    private volatile bool _hasStarted;

    public static int ParseNumber(string text) => int.Parse(text, NumberStyles.Integer, CultureInfo.InvariantCulture);

    public void ReadBoolean(string key, Action<bool> set) => Read(key, "true or false", text => set(bool.Parse(text)));

    public void ReadNumber(string key, Action<int> set) => Read(key, "a whole number", text => set(ParseNumber(text)));

    public void ReadTime(string key, Action<TimeSpan> set) =>
        Read(key, "a time such as 00:00:01.500", text => set(ParseTime(text)));

    public void ReadEnum<T>(string key, Action<T> set)
        where T : struct, Enum => ReadEnum(key, typeof(T), value => set((T)value));

    public void ReadEnum(string key, Type type, Action<object> set) =>
        ReadChoice(key, Enum.GetNames(type).ToDictionary(static name => name, name => Enum.Parse(type, name)), set);

    /// <summary>Reads one of some names, in any case.</summary>
    public void ReadChoice<T>(string key, Dictionary<string, T> choices, Action<T> set)
    {
        var expected = $"{string.Join(", ", choices.Keys.Take(choices.Count - 1))} or {choices.Keys.Last()}";
        Read(key, expected, text =>
        {
            var name = choices.Keys.FirstOrDefault(name => name.Equals(text, AnyCase)) ?? throw new FormatException();
            set(choices[name]);
        });
    }

    /// <summary>Reads an array, or one value with commas between the items.</summary>
    public void ReadList(string key, string expected, Action<string[]> set)
    {
        var texts = new List<string>((section[key] ?? "").Split(','));
        foreach (var item in section.GetSection(key).GetChildren())
        {
            _listItems[$"{key}:{item.Key}"] = true;
            texts.Add(item.Value ?? "");
        }

        Apply(key, expected, texts, set);
    }

    /// <summary>Reads a text. The setter rejects it with a <see cref="FormatException"/>.</summary>
    public void Read(string key, string expected, Action<string> set) =>
        Apply(key, expected, [section[key] ?? ""], texts => set(texts[0]));

    /// <summary>Ends a reading, and reports each key that nobody asked for, once.</summary>
    /// <param name="othersSections">Sections within this one that somebody else reads.</param>
    public void Finish(params string[] othersSections)
    {
        _hasStarted = true;
        foreach (var setting in section.AsEnumerable(makePathsRelative: true))
        {
            var key = setting.Key;
            if (string.IsNullOrEmpty(setting.Value) || _known.ContainsKey(key) || _listItems.ContainsKey(key))
                continue;
            if (Array.Exists(othersSections, other => key.StartsWith(other + ":", AnyCase)))
                continue;

            if (_reported.TryAdd(key, true))
                ReportUnknown(key, othersSections);
        }
    }

    private static TimeSpan ParseTime(string text)
    {
        if (text.Equals("Infinite", AnyCase))
            return Timeout.InfiniteTimeSpan;

        // TimeSpan would take a bare "5" for five days.
        if (!text.Contains(":"))
            throw new FormatException();
        return TimeSpan.Parse(text, CultureInfo.InvariantCulture);
    }

    // The runtime adds the parameter's name and value to the message.
    private static string Reason(ArgumentException refusal) =>
        refusal.Message.Split([" (Parameter", "\r", "\n"], StringSplitOptions.None)[0];

    private void Apply(string key, string expected, List<string> given, Action<string[]> set)
    {
        string[] texts = [.. given.Select(static text => text.Trim()).Where(static text => text.Length > 0)];
        var lastGood = _known.GetOrAdd(key, []);
        try
        {
            if (texts.Length > 0)
                set(texts);
            _known[key] = texts;
        }
        catch (Exception cause) when (cause is FormatException or OverflowException or ArgumentException)
        {
            var reason = cause is ArgumentException refusal ? Reason(refusal) : $"must be {expected}.";
            var error = new ArgumentException($"{path}:{key} is \"{string.Join(", ", texts)}\", but {reason}", cause);

            // A typo stops a service from starting, but must not harm one that is running.
            if (!_hasStarted)
                throw error;
            TreeDiagnostics.Warn(error);
            if (lastGood.Length > 0)
                set(lastGood);
        }
    }

    // The value is left out, since it may be a secret that was put in the wrong place.
    private void ReportUnknown(string key, string[] othersSections)
    {
        var nearest = Spelling.NearestKey(key, _known.Keys, othersSections);
        var message = $"{path}:{key} is not a setting, and is ignored. The nearest is {path}:{nearest}.";
        TreeDiagnostics.Warn(new ArgumentException(message));
    }
}
