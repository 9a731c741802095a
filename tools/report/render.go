package report

import (
	"bytes"
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"html/template"
)

//go:embed assets
var assets embed.FS

// scripts are joined in this order into one module.
var scripts = []string{"dom.js", "run.js", "parties.js", "graph.js", "panel.js", "charts.js", "costs.js", "sequence.js", "matrix.js", "controls.js"}

func joined(names ...string) (text []byte, err error) {
	for _, name := range names {
		file, err := assets.ReadFile("assets/" + name)
		if err != nil {
			return nil, err
		}
		// A browser hashes the text after it has turned CRLF into LF, which a checkout on Windows may have.
		text = append(text, bytes.ReplaceAll(file, []byte("\r\n"), []byte("\n"))...)
	}
	return text, nil
}

func render(s *summary, data *script) ([]byte, error) {
	page, err := template.ParseFS(assets, "assets/page.html", "assets/figures.html")
	if err != nil {
		return nil, err
	}
	style, err := joined("page.css", "figures.css")
	if err != nil {
		return nil, err
	}
	code, err := joined(scripts...)
	if err != nil {
		return nil, err
	}
	encoded, err := json.Marshal(data) // which escapes < and >, so no name can end the element
	if err != nil {
		return nil, err
	}
	hash := func(text []byte) string {
		sum := sha256.Sum256(text)
		return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
	}
	var out bytes.Buffer
	err = page.Execute(&out, struct {
		*summary
		Policy     string
		Style      template.CSS
		Code, Data template.JS
	}{
		s, fmt.Sprintf("default-src 'none'; script-src %s; style-src %s; img-src data:; base-uri 'none'; form-action 'none'", hash(code), hash(style)),
		template.CSS(style), template.JS(code), template.JS(encoded),
	})
	return out.Bytes(), err
}
