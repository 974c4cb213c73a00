using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Pdb;
using Mono.Collections.Generic;

namespace DebugTree.Weaver;

/// <summary>
/// Reads symbols in the Windows format, without their local constants. Only a debugger shows those, and Cecil cannot
/// write some of them as portable symbols, such as a date in Visual Basic.
/// </summary>
internal sealed class WindowsSymbolReader(ModuleDefinition module, Stream symbols) : ISymbolReader
{
    private readonly ISymbolReader _reader = new NativePdbReaderProvider().GetSymbolReader(module, symbols);

    public ISymbolWriterProvider GetWriterProvider() => _reader.GetWriterProvider();

    public bool ProcessDebugHeader(ImageDebugHeader header) => _reader.ProcessDebugHeader(header);

    public MethodDebugInformation? Read(MethodDefinition method)
    {
        var information = _reader.Read(method);
        if (information?.Scope is { } scope)
            RemoveConstants(scope);
        return information;
    }

    public Collection<CustomDebugInformation> Read(ICustomDebugInformationProvider provider) => _reader.Read(provider);

    public void Dispose() => _reader.Dispose();

    private static void RemoveConstants(ScopeDebugInformation scope)
    {
        scope.Constants.Clear();
        foreach (var inner in scope.Scopes)
            RemoveConstants(inner);
    }
}
