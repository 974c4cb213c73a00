using Mono.Cecil;
using Mono.Cecil.Cil;

namespace DebugTree.Weaver;

/// <summary>
/// Gets what a traced assembly writes to the console into the tree. <c>Console.WriteLine(a, b)</c> becomes this, and so
/// does a write to a <c>TextWriter</c> in an assembly that asks for the console's.
/// <code>
/// var writer = ConsoleHooks.Begin(ConsoleHooks.Out());
/// writer.WriteLine(a, b);
/// ConsoleHooks.End(writer, endsLine: true);
/// </code>
/// </summary>
internal sealed class ConsoleWrites(ModuleDefinition module, RuntimeApi api)
{
    private const string Hooks = "ConsoleHooks";

    private readonly TypeReference _writer = WriterTypeOf(module);

    public static void Apply(ModuleDefinition module, RuntimeApi api)
    {
        var called = module.GetMemberReferences().OfType<MethodReference>().ToList();
        var mayHaveWriter = called.Exists(IsStream);
        if (!mayHaveWriter && !called.Exists(IsConsoleWrite))
            return;

        var writes = new ConsoleWrites(module, api);
        var methods = module.GetTypes().SelectMany(static type => type.Methods);
        foreach (var method in methods.Where(static method => method.HasBody))
            writes.Rewrite(method, mayHaveWriter);
    }

    private static TypeReference WriterTypeOf(ModuleDefinition module) =>
        module.GetTypeReferences().FirstOrDefault(static type => type.FullName == "System.IO.TextWriter")
        ?? new TypeReference("System.IO", "TextWriter", module, module.TypeSystem.CoreLibrary);

    private static bool IsStream(MethodReference method) =>
        method is { Name: "get_Out" or "get_Error", DeclaringType.FullName: "System.Console" };

    private static bool IsConsoleWrite(MethodReference method) =>
        method is { Name: "Write" or "WriteLine", DeclaringType.FullName: "System.Console" };

    private static bool IsWriterWrite(MethodReference method) =>
        method is { Name: "Write" or "WriteLine" }
            or { Name: "WriteAsync" or "WriteLineAsync", Parameters: [{ ParameterType.Name: "String" }] }
        && method.DeclaringType.FullName == "System.IO.TextWriter";

    private static bool IsChanged(Instruction instruction, bool mayHaveWriter)
    {
        var hasPrefix = instruction.Previous?.OpCode.OpCodeType == OpCodeType.Prefix;
        if (hasPrefix || instruction.Operand is not MethodReference called)
            return false;
        if (instruction.OpCode == OpCodes.Callvirt)
            return mayHaveWriter && IsWriterWrite(called);

        return instruction.OpCode == OpCodes.Call && (IsStream(called) || IsConsoleWrite(called));
    }

    private void Rewrite(MethodDefinition method, bool mayHaveWriter)
    {
        var calls = method.Body.Instructions.Where(each => IsChanged(each, mayHaveWriter)).ToList();
        if (calls.Count == 0)
            return;

        using var body = new BodyEditor(method);
        foreach (var call in calls)
        {
            var called = (MethodReference)call.Operand;
            if (IsStream(called))
                call.Operand = api.OfAgent(Hooks, called.Name["get_".Length..], _writer);
            else
                body.Replace(call, Write(called, body));
        }
    }

    private Snippet Write(MethodReference called, BodyEditor body)
    {
        var code = new Snippet();
        if (called is { HasThis: false, Parameters: [_, { ParameterType: ArrayType array }] })
            code.Call(api.OfAgent(Hooks, "OrNulls", array, array));

        var arguments = called.Parameters.Select(each => body.AddLocal(each.ParameterType)).ToList();
        foreach (var argument in Enumerable.Reverse(arguments))
            code.Add(OpCodes.Stloc, argument);
        if (!called.HasThis)
            code.Call(api.OfAgent(Hooks, "Out", _writer));

        var writer = body.AddLocal(_writer);
        code.Call(api.OfAgent(Hooks, "Begin", _writer, _writer)).Add(OpCodes.Dup).Add(OpCodes.Stloc, writer);
        foreach (var argument in arguments)
            code.Push(Snippet.Load(argument));
        code.Call(called.HasThis ? called : OfWriter(called));

        var flag = module.TypeSystem.Boolean;
        var end = called.Name.EndsWith("Async", StringComparison.Ordinal)
            ? api.OfAgent(Hooks, "EndAsync", called.ReturnType, called.ReturnType, _writer, flag)
            : api.OfAgent(Hooks, "End", called.ReturnType, _writer, flag);
        return code.Push(Snippet.Load(writer)).Push(called.Name.Contains("Line", StringComparison.Ordinal)).Call(end);
    }

    // TextWriter has each of Console's overloads, which only call it.
    private MethodReference OfWriter(MethodReference ofConsole)
    {
        var method = new MethodReference(ofConsole.Name, ofConsole.ReturnType, _writer) { HasThis = true };
        foreach (var parameter in ofConsole.Parameters)
            method.Parameters.Add(new ParameterDefinition(parameter.ParameterType));
        return method;
    }
}
