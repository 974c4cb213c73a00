using System.Collections.Concurrent;
using System.Runtime.Loader;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Xunit.Abstractions;
using Xunit.Sdk;

namespace DebugTree.Tests;

/// <summary>Compiles a test assembly, and runs it in this process as an xunit 2 runner does.</summary>
internal sealed class CompiledTests : LongLivedMarshalByRefObject, IMessageSink
{
    private const string Usings = """
        global using System;
        global using System.Collections.Generic;
        global using System.Threading;
        global using System.Threading.Tasks;
        global using DebugTree;
        global using Xunit;
        global using Xunit.Abstractions;
        global using Xunit.Sdk;
        """;

    private static readonly MetadataReference[] References =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES"))
            .Split(Path.PathSeparator)
            .Where(path => !Path.GetFileName(path).StartsWith("Microsoft.", StringComparison.Ordinal))
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    private readonly ConcurrentQueue<IMessageSinkMessage> _messages = new();
    private readonly Gate _finished = new();

    public IEnumerable<IMessageSinkMessage> Messages => _messages;

    public IEnumerable<ITestResultMessage> Results => _messages.OfType<ITestResultMessage>();

    public ITestResultMessage this[string test] =>
        Assert.Single(Results, result => result.Test.DisplayName.EndsWith(test, StringComparison.Ordinal));

    public static async Task<CompiledTests> RunAsync(string source, bool stopOnFail = false)
    {
        var assembly = AssemblyLoadContext.Default.LoadFromStream(Compile(source));
        var run = new CompiledTests();
        var options = new Options();
        options.SetValue<bool?>("xunit.execution.StopOnFail", stopOnFail);

        using var framework = new TestFrameworkProxy(Reflector.Wrap(assembly), new NoSources(), new NullMessageSink());
        framework.GetExecutor(assembly.GetName()).RunAll(run, options, options);
        await run._finished.Opened;
        return run;
    }

    public bool OnMessage(IMessageSinkMessage message)
    {
        _messages.Enqueue(message);
        if (message is ITestAssemblyFinished)
            _finished.Open();
        return true;
    }

    private static MemoryStream Compile(string source)
    {
        var compilation = CSharpCompilation.Create(
            $"Compiled{Guid.NewGuid():N}",
            [CSharpSyntaxTree.ParseText(Usings), CSharpSyntaxTree.ParseText(source)],
            References,
            new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary));
        var image = new MemoryStream();
        var result = compilation.Emit(image);
        Assert.True(result.Success, string.Join("\n", result.Diagnostics));

        image.Position = 0;
        return image;
    }

    private sealed class NoSources : LongLivedMarshalByRefObject, ISourceInformationProvider
    {
        public ISourceInformation GetSourceInformation(ITestCase testCase) => new SourceInformation();

        public void Dispose()
        {
            // It holds nothing.
        }
    }

    private sealed class Options : LongLivedMarshalByRefObject, ITestFrameworkDiscoveryOptions, ITestFrameworkExecutionOptions
    {
        private readonly Dictionary<string, object> _values = [];

        public TValue GetValue<TValue>(string name) => _values.TryGetValue(name, out var value) ? (TValue)value : default;

        public void SetValue<TValue>(string name, TValue value) => _values[name] = value;
    }
}
