using System.Collections.Concurrent;

namespace DebugTree.Tests;

/// <summary>Collects what reaches <see cref="TreeDiagnostics.Error"/>, from this test and from its neighbours.</summary>
internal sealed class Reports : IDisposable
{
    private readonly ConcurrentQueue<Exception> _errors = new();

    public Reports() => TreeDiagnostics.Error += _errors.Enqueue;

    public IReadOnlyCollection<Exception> Errors => _errors;

    public void Dispose() => TreeDiagnostics.Error -= _errors.Enqueue;
}
