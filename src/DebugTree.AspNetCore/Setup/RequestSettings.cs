using DebugTree.Adapters;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Primitives;

namespace DebugTree.AspNetCore;

/// <summary>The options from configuration and the user's code, updated at each reload.</summary>
internal sealed class RequestSettings : IDisposable
{
    private const string Section = "Logging:DebugTree:Requests";

    private readonly SettingsReader _reader;
    private readonly Callback[] _callbacks;
    private readonly IDisposable _reloads;
    private readonly bool _isForDeveloper;
    private volatile RequestTreeOptions _current;

    public RequestSettings(
        IConfiguration configuration,
        IHostEnvironment environment,
        IEnumerable<Callback> callbacks,
        DebuggingSession? session = null)
    {
        _isForDeveloper = session is not null || environment.IsDevelopment();
        _reader = new SettingsReader(configuration.GetSection(Section), Section);
        _callbacks = [.. callbacks];
        _current = Read();
        _reloads = ChangeToken.OnChange(configuration.GetReloadToken, Reload);
    }

    public RequestTreeOptions Current => _current;

    public void Dispose() => _reloads.Dispose();

    private static void AddAll(IList<string> list, string[] items)
    {
        foreach (var item in items)
            list.Add(item);
    }

    private void Reload()
    {
        try
        {
            _current = Read();
        }
        catch (Exception error)
        {
            TreeDiagnostics.Warn(error);
        }
    }

    private RequestTreeOptions Read()
    {
        var options = new RequestTreeOptions
        {
            ShowPaths = _isForDeveloper,
            ShowSqlLiterals = _isForDeveloper,
            ShowHandledExceptions = _isForDeveloper,
        };
        _reader.ReadList(
            nameof(options.ExcludePaths), "paths such as /health", all => AddAll(options.ExcludePaths, Checked(all)));
        _reader.ReadList(nameof(options.ShowHeaders), "names of headers", names => AddAll(options.ShowHeaders, names));
        _reader.ReadBoolean(nameof(options.ShowPaths), value => options.ShowPaths = value);
        _reader.ReadBoolean(nameof(options.ShowSqlLiterals), value => options.ShowSqlLiterals = value);
        _reader.ReadBoolean(nameof(options.ShowHandledExceptions), value => options.ShowHandledExceptions = value);
        _reader.ReadBoolean(nameof(options.ShowQueryStrings), value => options.ShowQueryStrings = value);
        _reader.ReadBoolean(nameof(options.ShowParameterValues), value => options.ShowParameterValues = value);
        _reader.ReadNumber(nameof(options.MaxPageRequests), value => options.MaxPageRequests = value);
        _reader.Finish();

        foreach (var callback in _callbacks)
            callback.Configure(options);
        if (options.ExcludePaths.FirstOrDefault(static path => !PathPattern.IsValid(path)) is { } bad)
            throw new ArgumentException(
                $"{nameof(options.ExcludePaths)} has \"{bad}\", but a path must start with / or *.");
        return options;
    }

    private static string[] Checked(string[] paths) =>
        Array.TrueForAll(paths, PathPattern.IsValid) ? paths : throw new FormatException();

    /// <summary>The application's own changes to the options, as a service.</summary>
    internal sealed record Callback(Action<RequestTreeOptions> Configure);
}
