// Prints each exported name of the Go package in the working directory, with its type.
package main

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"log"
	"path/filepath"
)

// A caller does not depend on the names of parameters and results.
func unnamed(list *ast.FieldList) *ast.FieldList {
	result := &ast.FieldList{}
	if list != nil {
		for _, field := range list.List {
			for range max(len(field.Names), 1) {
				result.List = append(result.List, &ast.Field{Type: field.Type})
			}
		}
	}
	return result
}

func show(name *ast.Ident, prefix string, kind ast.Expr) {
	if function, ok := kind.(*ast.FuncType); ok {
		kind = &ast.FuncType{Params: unnamed(function.Params), Results: unnamed(function.Results)}
	}
	if !name.IsExported() {
		return
	}
	if kind == nil {
		fmt.Println(prefix + name.Name)
	} else {
		fmt.Println(prefix+name.Name, types.ExprString(kind))
	}
}

func showType(spec *ast.TypeSpec) {
	var members *ast.FieldList
	switch kind := spec.Type.(type) {
	case *ast.StructType:
		members = kind.Fields
	case *ast.InterfaceType:
		members = kind.Methods
	default:
		show(spec.Name, "", kind)
		return
	}
	show(spec.Name, "", nil)
	for _, member := range members.List {
		for _, name := range member.Names {
			show(name, spec.Name.Name+".", member.Type)
		}
	}
}

func visit(node ast.Node) bool {
	switch node := node.(type) {
	case *ast.File, *ast.GenDecl:
		return true
	case *ast.TypeSpec:
		if node.Name.IsExported() {
			showType(node)
		}
	case *ast.ValueSpec:
		for _, name := range node.Names {
			show(name, "", node.Type)
		}
	case *ast.FuncDecl:
		if node.Recv == nil {
			show(node.Name, "", node.Type)
			break
		}
		receiver := node.Recv.List[0].Type
		if pointer, ok := receiver.(*ast.StarExpr); ok {
			receiver = pointer.X
		}
		if owner := types.ExprString(receiver); token.IsExported(owner) {
			show(node.Name, owner+".", node.Type)
		}
	}
	return false
}

func main() {
	paths, _ := filepath.Glob("*.go")
	for _, path := range paths {
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, 0)
		if err != nil {
			log.Fatal(err)
		}
		ast.Inspect(file, visit)
	}
}
